import type { ServerResponse } from 'node:http';
import { send } from '../../http.ts';
import { type Markup, markup } from '../../markup.ts';
import type { Service } from '../service.ts';
import { serverTime } from '../settings.ts';
import { Refusal } from './call.ts';

/** The vendor's pages wrote both `stat` and `status`. Which method used which is our choice. */
const WRITES_STATUS = new Set(['recall_video', 'list_upload_video_stats']);

/** XML cannot hold most control characters, and a parser would turn a bare CR into LF. */
function wellFormed(xml: string): string {
  return xml.replace(/[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd').replaceAll('\r', '&#13;');
}

/** Runs a method and sends its result, or its refusal, as XML. */
export async function reply(
  { refusals, settings }: Service,
  response: ServerResponse,
  method: string,
  run: () => Markup | Promise<Markup>,
): Promise<void> {
  let xml: Markup;
  try {
    xml = markup`<response ${WRITES_STATUS.has(method) ? 'status' : 'stat'}="ok">${await run()}</response>`;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // A method's name is the client's text, so it must not reach what every object inherits.
    const key = method in Object.prototype ? '' : method;
    refusals[key] = { ...refusals[key], [error.code]: (refusals[key]?.[error.code] ?? 0) + 1 };
    xml = markup`<response stat="fail"><err code="${error.code}" msg="${error.message}"/></response>`;
  }
  const body = `<?xml version="1.0" encoding="UTF-8"?>\n${wellFormed(xml.text)}`;
  send(response, 200, 'text/xml', body, { date: serverTime(settings).toUTCString() });
}
