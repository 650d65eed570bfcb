import { isHidden, shownChildren, styleOf } from './visible.ts';
import { isOneWord } from './words.ts';

/** A run of text as a reader sees it, however many nodes it is made of. A field's value is a line of its own. */
export interface Line {
  text: string;
  /** Where in `text` each element's part starts. */
  parts: { start: number; element: Element }[];
}

export interface Reading {
  lines: Line[];
  /** Every visible element, in order. */
  elements: Element[];
}

/** Far more than a token page has. The page is read again and again, so a huge one must not freeze the tab. */
const MAX_ELEMENTS = 10_000;

/** Inline, yet never half of a word. */
const WHOLE = 'a, button, label, code, kbd, samp, tt, output, img, sup';
const INLINE = `${WHOLE}, span, b, strong, i, em, u, mark, small, font, var, bdi, abbr, wbr, slot`;
const FIELD = 'textarea, input:not([type="submit"], [type="button"], [type="checkbox"], [type="radio"])';

/** What an element puts between its own text and its neighbours'. */
function gapAround(element: Element, display = ''): '' | ' ' | '\n' {
  if (element.localName === 'br') return element.closest('code') ? ' ' : '\n';
  if (element.matches(WHOLE)) return display === 'block' ? '\n' : ' ';
  // A flex row makes blocks of spans that still stand side by side.
  const isInRow = (): boolean => !!element.parentElement && /flex/.test(styleOf(element.parentElement)?.display ?? '');
  if (element.matches(INLINE)) return display === 'block' && !isInRow() ? '\n' : '';
  return display.startsWith('inline') && !element.matches(FIELD) ? ' ' : '\n';
}

export function readLines(document: Document, ignored?: Element): Reading {
  const lines: Line[] = [];
  const elements: Element[] = [];
  let line: Line = { text: '', parts: [] };

  function endLine(): void {
    if (line.text.trim()) lines.push({ ...line, text: line.text.trimEnd() });
    line = { text: '', parts: [] };
  }

  function add(raw: string, element: Element): void {
    const text = raw.replace(/\p{Cf}/gu, '').replace(/\s+/g, ' ');
    const isSpaced = text.startsWith(' ') || !isOneWord(line.text, text);
    if (isSpaced && /\S/.test(line.text.at(-1) ?? '')) line.text += ' ';
    if (text.trim()) line.parts.push({ start: line.text.length, element });
    line.text += text.trimStart();
  }

  function addText(text: string, element: Element): void {
    const keepsBreaks = text.includes('\n') && element.closest('pre, textarea');
    for (const [index, piece] of (keepsBreaks ? text.split('\n') : [text]).entries()) {
      if (index > 0) endLine();
      add(piece, element);
    }
  }

  function visit(element: Element): void {
    if (element === ignored || elements.length >= MAX_ELEMENTS) return;
    const style = styleOf(element);
    if (isHidden(element, style)) return;
    elements.push(element);
    const gap = gapAround(element, style?.display);
    const separate = (): void => (gap === '\n' ? endLine() : add(gap, element));
    separate();
    if (element.matches(FIELD)) addText((element as HTMLInputElement).value, element);
    else for (const child of shownChildren(element)) visitChild(child, element, style);
    separate();
  }

  function visitChild(child: Node, parent: Element, style?: CSSStyleDeclaration): void {
    if (child.nodeType === child.ELEMENT_NODE) visit(child as Element);
    if (child.nodeType === child.TEXT_NODE && Number.parseFloat(style?.fontSize ?? '') !== 0) {
      addText(child.nodeValue ?? '', parent);
    }
  }

  visit(document.documentElement);
  endLine();
  return { lines, elements };
}

export function elementAt({ parts }: Line, offset: number): Element | undefined {
  return parts.findLast(({ start }) => start <= offset)?.element;
}
