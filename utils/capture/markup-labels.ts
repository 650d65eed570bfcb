import { couldBeToken, labelsIn, type Meaning } from './words.ts';

const NAMING = ['aria-label', 'title', 'placeholder', 'name', 'id', 'class', 'data-testid', 'data-label', 'data-field'];

/** Words about a field often name two things, as in "token-id" or "Token for this partner ID": the first is meant. */
const meaningOf = (text: string): Meaning | undefined => labelsIn(text)[0]?.meaning;

function namesOf(element: Element): string[] {
  const root = element.getRootNode() as Document | ShadowRoot;
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const labels = [...((element as HTMLInputElement).labels ?? []), ...ids.map((id) => root.getElementById(id))];
  return [
    labels.map((label) => label?.textContent).join(' '),
    ...NAMING.map((name) => element.getAttribute(name) ?? ''),
  ];
}

/** The element, and those around it that hold nothing but the value. */
function wrappersOf(element: Element, value: string): Element[] {
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  const isWrapper = parent && !parent.matches('body, form') && [value, ''].includes(parent.textContent?.trim() ?? '');
  return [element, ...(isWrapper ? wrappersOf(parent, value) : [])];
}

/** The first row, if it heads the columns rather than pairing a label with a value. */
function headingRowOf(cell: Element): Element | undefined {
  const [first, second] = cell.closest('table')?.querySelectorAll('tr') ?? [];
  if (!first || !second || first.children.length < 2) return undefined;
  const cells = [...first.children];
  const isHeading = ({ textContent }: Element): boolean =>
    !!textContent?.trim() && !textContent.split(/\s+/).some((word) => couldBeToken(word, true));
  const isMixed = cells.some(({ localName }) => localName !== cells[0]?.localName);
  return !isMixed && cells.every(isHeading) ? first : undefined;
}

export function isColumnHeading(element: Element): boolean {
  const cell = element.closest('td, th');
  return !!cell && headingRowOf(cell) === cell.parentElement;
}

function columnHeadingOf(element: Element): string {
  const cell = element.closest('td, th');
  const row = cell?.parentElement;
  if (!cell || !row) return '';
  const columns = (of?: Element): Element[] =>
    [...(of?.children ?? [])].flatMap((each) =>
      Array(Math.max(1, (each as HTMLTableCellElement).colSpan || 1)).fill(each),
    );
  return columns(headingRowOf(cell))[columns(row).indexOf(cell)]?.textContent ?? '';
}

/** What labels, ARIA, attributes, captions and column headings say that a value is. Any word against it wins. */
export function markupMeaning(element: Element, value: string, isSetApart: boolean): Meaning | undefined {
  const names = isSetApart ? wrappersOf(element, value).flatMap(namesOf) : [];
  const caption = isSetApart ? element.closest('figure')?.querySelector('figcaption')?.textContent : '';
  const meanings = [...names, caption ?? '', columnHeadingOf(element)].map(meaningOf);
  return (['other', 'token', 'vague'] as const).find((meaning) => meanings.includes(meaning));
}

/** Tokens that a visible element carries in a data attribute, as a copy button beside a masked token does. */
export function attributeTokens(element: Element): string[] {
  return [...element.attributes].flatMap(({ name, value }) => {
    if (!name.startsWith('data-') || !couldBeToken(value, true)) return [];
    const isCopied = /^data-(clipboard|copy|value)/.test(name);
    const names = isCopied ? [...namesOf(element), element.textContent ?? ''] : [name];
    const meanings = names.map(meaningOf);
    // A bare data-token on a form or on the page is usually there against request forgery.
    const isForgeryGuard = !/user/.test(name) && element.matches('html, body, form, a, [type="submit"]');
    const isNamed = meanings.includes('token') && (isCopied || name.endsWith('token'));
    const isDenied = meanings.includes('other') || namesOf(element).some((text) => /[cx]srf/i.test(text));
    return isNamed && !isDenied && !isForgeryGuard ? [value] : [];
  });
}
