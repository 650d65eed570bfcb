const NEVER_SHOWN = new Set('head script style template noscript select option svg del s'.split(' '));

/** Positioned further out than this, an element is meant not to be seen. */
const OFF_SCREEN_PX = -500;

export function styleOf(element: Element): CSSStyleDeclaration | undefined {
  return element.ownerDocument.defaultView?.getComputedStyle(element);
}

function isHiddenByStyle(style: CSSStyleDeclaration): boolean {
  const px = Number.parseFloat;
  const isPositioned = style.position === 'absolute' || style.position === 'fixed';
  return (
    style.display === 'none' ||
    style.visibility === 'hidden' ||
    style.visibility === 'collapse' ||
    px(style.opacity) === 0 ||
    px(style.textIndent) < OFF_SCREEN_PX ||
    (isPositioned && (px(style.left) < OFF_SCREEN_PX || px(style.top) < OFF_SCREEN_PX)) ||
    (/hidden|clip/.test(style.overflow) && (px(style.width) <= 1 || px(style.height) <= 1))
  );
}

/** True also for everything inside the element. */
export function isHidden(element: Element, style?: CSSStyleDeclaration): boolean {
  return (
    NEVER_SHOWN.has(element.localName) ||
    element.matches('[hidden], [aria-hidden="true"], input[type="hidden" i], dialog:not([open])') ||
    (!!style && isHiddenByStyle(style))
  );
}

/** The children as they are drawn: through open shadow roots, slots and frames of the same origin. */
export function shownChildren(element: Element): Node[] {
  if (element.matches('iframe, frame')) {
    const root = (element as HTMLIFrameElement).contentDocument?.documentElement;
    return root ? [root] : [];
  }
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  if (assigned.length > 0) return assigned;
  const children = [...(element.shadowRoot ?? element).childNodes];
  return element.matches('details:not([open])') ? children.filter((child) => child.nodeName === 'SUMMARY') : children;
}
