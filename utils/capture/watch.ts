const SETTLE_MS = 100;
const POLL_MS = 1000;

/** Gives what `read` finds at once, and again whenever that changes. */
export function watch<Found>(
  document: Document,
  read: () => Found,
  onChange: (found: Found) => void,
  signal: AbortSignal,
): void {
  let last: string | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;

  function look(): void {
    settling = undefined;
    const found = read();
    const json = JSON.stringify(found);
    if (json !== last) onChange(found);
    last = json;
  }

  function lookSoon(): void {
    settling ??= setTimeout(look, SETTLE_MS);
  }

  const observer = new MutationObserver(lookSoon);
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  // No observer is told of a field's new value, or of changes inside shadow roots and frames.
  const polling = setInterval(() => document.hidden || lookSoon(), POLL_MS);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    clearInterval(polling);
    clearTimeout(settling);
  });
  look();
}
