import { BLANK_DETAILS } from '../../../../utils/model/details.ts';
import { tubemogul } from '../../../../utils/sites/tubemogul/index.ts';

export const SECRET = '78d393df54275b42152127b672ed865a6f2d1ef0';
export const PARTNER = '6bb13cb12d3f3926e927679b1b7c43547dd6af10';
export const TOKEN = 'bc54a4fa3520f3f36f08a54a4efe043b';
export const UPLOAD_TOKEN = '1342342083';
/** Unix seconds. */
export const NOW = 1189384519;
export const DETAILS = {
  ...BLANK_DETAILS,
  title: 'my pets',
  tags: 'dog, cat, farm',
  description: 'my dog attacks my cat',
  category: '13',
};

export const raw = (body, status = 200, headers = {}) => ({ status, headers, body });
export const ok = (inside = '') =>
  raw(`<?xml version="1.0" encoding="utf-8" ?>\n<response stat="ok">${inside}</response>`);
export const fail = (code, message = 'No') =>
  raw(`<response stat="fail"><err code="${code}" msg="${message}"/></response>`);
export const dated = (reply, seconds) => ({ ...reply, headers: { date: new Date(seconds * 1000).toUTCString() } });
export const ticket = (host) => ok(`<host>${host}</host><token>${UPLOAD_TOKEN}</token>`);

export const outcomeOf = (promise) =>
  promise.then(
    (value) => ({ value }),
    ({ problem }) => ({ ...problem, key: problem.reason.key }),
  );

let servers = 0;

/**
 * A context whose server answers each method from `script`: a reply, an error, a function of the request's fields, or a
 * list of these in turn. Each has a host of its own, because clock corrections are remembered by host.
 */
export function scripted(script, { settings = {}, credentials = {}, now = NOW } = {}) {
  const host = `api.server${++servers}.test`;
  const replies = { which_host: dated(ticket(host), now), ...script };
  const requests = [];
  const methods = [];
  const log = [];
  const context = {
    settings: {
      siteAddress: 'https://www.site.test',
      apiAddress: `https://${host}/api/v3/`,
      partnerId: PARTNER,
      ...settings,
    },
    now: () => now * 1000,
    credentials: async () => ({ userToken: TOKEN, secretKey: SECRET, ...credentials }),
    seal: async (secret) => btoa(secret),
    unseal: async (sealed) => atob(sealed),
    log: (entry) => log.push(entry),
    async http(request) {
      const fields = Object.fromEntries(new URLSearchParams(request.body));
      requests.push({ ...request, fields });
      methods.push(fields.method);
      const entry = replies[fields.method] ?? fail(1);
      const next = Array.isArray(entry) ? entry.shift() : entry;
      if (next instanceof Error) throw next;
      return typeof next === 'function' ? next(fields) : next;
    },
  };
  return { context, replies, requests, methods, log };
}

/** Plays the queue's part for one job. */
export function jobOn(context, { details = {}, name = 'pets.mpeg', taken = [] } = {}) {
  const upload = {
    file: { name, size: 500 },
    details: { ...DETAILS, ...details },
    checkpoint: undefined,
    async save(checkpoint) {
      upload.checkpoint = checkpoint && JSON.parse(JSON.stringify(checkpoint));
    },
    isTaken: async (id) => taken.includes(id),
  };
  async function keep(pending) {
    const step = await pending;
    if ('checkpoint' in step) await upload.save(step.checkpoint);
    return step;
  }
  return {
    upload,
    send: () => keep(tubemogul.upload(context, { ...upload })),
    receive: (reply) => keep(tubemogul.receive(context, { ...upload }, { elapsedMs: 10, ...reply })),
    reconcile: () => keep(tubemogul.reconcile(context, { ...upload })),
  };
}
