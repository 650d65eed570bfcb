let sequence = 0;

/** Ids sort by `at`, then by the order in which one context made them. */
export function newId(at: number = Date.now()): string {
  const digits = (value: number, length: number): string => Math.floor(value).toString(36).padStart(length, '0');
  return `${digits(Math.max(0, at), 9)}${digits(sequence++ % 36 ** 4, 4)}${crypto.randomUUID().slice(0, 8)}`;
}
