import { useLayoutEffect, useState } from 'preact/hooks';

/** The whole page takes a drop, since one that missed would make the browser open the video instead. */
export function usePageDrop(onDrop: (transfer: DataTransfer) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const controller = new AbortController();
    const listen = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      react: (event: DragEvent, transfer: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          react(event, event.dataTransfer);
        },
        { signal: controller.signal },
      );
    // A drop just as the pointer enters another element has had no dragover, so dragenter must accept it too.
    listen('dragenter', () => setOver(true));
    listen('dragover', () => setOver(true));
    listen('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    listen('drop', (_event, transfer) => {
      setOver(false);
      onDrop(transfer);
    });
    return () => controller.abort();
  }, [onDrop]);
  return isOver;
}
