import type { RefObject } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ask } from '../../utils/messages/client.ts';
import type { Preview } from '../../utils/model/file.ts';

/** Decoding a video is costly, so it waits until the row is scrolled into view. */
export function usePreview(fileId: string, row: RefObject<Element | null>): Preview {
  const [preview, setPreview] = useState<Preview>({});
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      ask('previewFile', { id: fileId }).then(setPreview, () => undefined);
    });
    if (row.current) observer.observe(row.current);
    return () => observer.disconnect();
  }, [fileId, row]);
  return preview;
}
