// The vendor's description of these replies does not survive. Each shape is Reelay's assumption, so is read tolerantly.
import type { Profile } from '../../model/profile.ts';
import type { ListedVideo } from '../site.ts';
import { readSiteReports, type SiteReport } from './documented-replies.ts';
import { childOf, fieldOf, itemsOf, numberOf, type XmlNode } from './xml.ts';

/** The codes that any method can answer with. */
export const STANDARD = {
  unknownMethod: '1',
  missingArgument: '2',
  badSignature: '3',
  badDate: '4',
  unknownPartner: '5',
  unknownUser: '6',
} as const;

/** Either part is empty if the server left it out. */
export interface Refusal {
  code: string;
  message: string;
}

export function readRefusal(response: XmlNode): Refusal {
  const error = childOf(response, 'err', 'error') ?? response;
  const code = fieldOf(error, 'code', 'errorcode') ?? '';
  return { code: /^-?\d{1,9}$/.test(code) ? code : '', message: fieldOf(error, 'msg', 'message') ?? error.text };
}

export function readUploadTicket(response: XmlNode): { host: string; token: string } | undefined {
  const [host, token] = [['host', 'url'], ['token']].map((names) =>
    [response, ...response.children].map((node) => fieldOf(node, ...names)).find(Boolean),
  );
  return host && token ? { host, token } : undefined;
}

export function readVideoStatus(response: XmlNode): { own: SiteReport; sites: SiteReport[] } | undefined {
  const video = childOf(response, 'video', 'upload') ?? response;
  // Never the attribute, which on the response says only that the call succeeded.
  const code = childOf(video, 'status')?.text;
  if (!code) return undefined;
  const own = { id: '', code, message: fieldOf(video, 'message'), url: fieldOf(video, 'videourl') };
  return { own, sites: readSiteReports(response) };
}

function namedItems(response: XmlNode, itemName: string): { id: string; name: string; node: XmlNode }[] {
  return itemsOf(response, itemName).flatMap((node) => {
    const id = fieldOf(node, 'id', `${itemName}id`);
    return id ? [{ id, name: node.text || fieldOf(node, 'name', `${itemName}name`, 'value') || id, node }] : [];
  });
}

export function readCategories(response: XmlNode): Profile['categories'] | undefined {
  const categories = namedItems(response, 'category').map(({ id, name }) => ({ id, label: name }));
  return categories.length > 0 ? categories : undefined;
}

/** A site counts as ready unless the server says otherwise: a launch to it will tell. */
export function readDestinations(response: XmlNode): Profile['destinations'] {
  return namedItems(response, 'site').map(({ id, name, node }) => ({
    id,
    name,
    ready: !/^(false|no?|0)$/i.test(fieldOf(node, 'ready') ?? ''),
  }));
}

interface UploadList {
  /** `arrivedAt` is on the server's clock. */
  uploads: ListedVideo[];
  /** False if the server counts more uploads than could be read from its list. */
  whole: boolean;
}

export function readUploads(response: XmlNode): UploadList | undefined {
  const list = childOf(response, 'uploads');
  const rows = list?.children.filter(({ children, attributes }) => children.length + attributes.size > 0);
  const nodes = rows ?? itemsOf(response, 'upload');
  if (!list && nodes.length === 0) return undefined;
  const uploads = nodes.flatMap((node) => {
    const remoteId = fieldOf(node, 'uploadid', 'id');
    if (!remoteId) return [];
    const [title = '', fileName] = [fieldOf(node, 'title'), fieldOf(node, 'filename')];
    return [{ remoteId, title, fileName, size: numberOf(node, 'size', 'filesize'), arrivedAt: timeOf(node) }];
  });
  return {
    uploads,
    whole: uploads.length >= Math.max(nodes.length, numberOf(list ?? response, 'total', 'count') ?? 0),
  };
}

/** Unix seconds, or a written time with its zone. One without a zone could be hours out, so it is not used. */
function timeOf(upload: XmlNode): number | undefined {
  const seconds = numberOf(upload, 'date');
  if (seconds !== undefined) return seconds < 2 ** 33 ? seconds * 1000 : undefined;
  const written = fieldOf(upload, 'date') ?? '';
  return (/:\d\d.*(Z|GMT|UTC|[+-]\d\d:?\d\d)$/.test(written) && Date.parse(written)) || undefined;
}
