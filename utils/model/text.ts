/** What is left of a title or file name however a site trims, squeezes or cleans it. */
export const foldText = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\s\p{Cc}\ufffe\uffff]+/gu, ' ')
    .trim()
    .normalize('NFC');

export const isSameText = (one: string, other: string): boolean => foldText(one) === foldText(other);
