import { XMLParser, XMLValidator } from 'fast-xml-parser';

/** Names are in lower case without `_` or `-`, so that `upload_id` and `uploadID` are both `uploadid`. */
export interface XmlNode {
  name: string;
  attributes: Map<string, string>;
  text: string;
  children: XmlNode[];
}

/** The parser's form: `{ name: [...content], ':@': attributes }` or `{ '#text': text }`. */
type Parsed = Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignoreDeclaration: true,
  ignorePiTags: true,
  removeNSPrefix: true,
  // An id of "007" and a title of "1e3" are text.
  parseTagValue: false,
  // Or the spaces around a CDATA section would be lost.
  trimValues: false,
  // Numeric references are read only with this.
  htmlEntities: true,
});

const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

function toNode(name: string, content: Parsed[], attributes: object = {}): XmlNode {
  const named = Object.entries(attributes).map(([key, value]) => [fold(key), String(value).trim()] as const);
  const children: XmlNode[] = [];
  let text = '';
  for (const { ':@': itsAttributes, ...item } of content) {
    for (const [key, value] of Object.entries(item)) {
      if (Array.isArray(value)) children.push(toNode(key, value, itsAttributes as object | undefined));
      else text += value;
    }
  }
  return { name: fold(name), attributes: new Map(named), text: text.trim(), children };
}

/** The root element, or undefined if the text is not well formed. */
export function parseXml(text: string): XmlNode | undefined {
  try {
    return XMLValidator.validate(text) === true ? toNode('', parser.parse(text)).children[0] : undefined;
  } catch {
    return undefined;
  }
}

export function childOf(node: XmlNode, ...names: string[]): XmlNode | undefined {
  return node.children.find(({ name }) => names.includes(name));
}

/** The first of these names that has a value, as a child element or as an attribute. */
export function fieldOf(node: XmlNode, ...names: string[]): string | undefined {
  return names.map((name) => childOf(node, name)?.text || node.attributes.get(name)).find(Boolean);
}

export function numberOf(node: XmlNode, ...names: string[]): number | undefined {
  const text = fieldOf(node, ...names) ?? '';
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/** The elements of that name, whether or not a list element wraps them. */
export function itemsOf(node: XmlNode, itemName: string): XmlNode[] {
  return node.children.flatMap((child) => (child.name === itemName ? [child] : itemsOf(child, itemName)));
}
