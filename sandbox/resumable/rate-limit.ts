export interface RateLimit {
  max: number;
  windowMs: number;
}

/** Each call counts one request in a fixed window. If that is one too many, it gives the time when the window ends. */
export function createCounter(): (limit: RateLimit) => number | undefined {
  let openedAt = 0;
  let count = 0;
  return ({ max, windowMs }) => {
    if (Date.now() >= openedAt + windowMs) {
      openedAt = Date.now();
      count = 0;
    }
    count += 1;
    return count > max ? openedAt + windowMs : undefined;
  };
}
