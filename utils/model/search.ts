const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * Makes a search that wants every word of the query, whatever its case and accents. Each row's text is folded once:
 * rows are never changed in place, so an edited row is a new key.
 */
export function searchBy<Row extends object>(
  textOf: (row: Row) => string,
): (rows: readonly Row[], query: string) => readonly Row[] {
  const folded = new WeakMap<Row, string>();
  return (rows, query) => {
    const words = fold(query).split(/\s+/);
    return rows.filter((row) => {
      let text = folded.get(row);
      if (text === undefined) {
        text = fold(textOf(row));
        folded.set(row, text);
      }
      return words.every((word) => text.includes(word));
    });
  };
}
