const fold = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\s\p{Cc}\ufffe\uffff]+/gu, ' ')
    .trim()
    .normalize('NFC');

/** Whether a site's title or file name is the one that was sent, given that it may be trimmed, squeezed or cleaned. */
export const sameText = (one: string, other: string): boolean => fold(one) === fold(other);
