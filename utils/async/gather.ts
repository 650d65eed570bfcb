/** Turns any number of calls within `delayMs` into one, made at the end. */
export function gather(task: () => void, delayMs: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      task();
    }, delayMs);
  };
}
