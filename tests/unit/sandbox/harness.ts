import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startSandbox } from '../../../sandbox/index.ts';

export const DETAILS = { title: 'my pets', tags: 'dog, cat', description: 'they play', category: '13' };

export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), 'reelay-sandbox-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export const textOf = (xml, name) => new RegExp(`<${name}>([^<]*)</${name}>`).exec(xml)?.[1];
export const codeOf = (xml) => (/stat(us)?="ok"/.test(xml) ? 'ok' : Number(/<err code="(\d+)"/.exec(xml)[1]));

/** The TubeMogul stand-in with one user, and a bare client that shares no code with the extension's. */
export async function startWithClient({ dataDir = scratchDir(), listen } = {}) {
  const sandbox = await startSandbox({ dataDir, listen, sites: ['tubemogul'] });
  onTestFinished(sandbox.close);
  const site = sandbox.tubemogul;
  const { apiAddress, partnerId, secretKey } = site.values;
  const user = site.addUser('ann', { credentialsFor: [1, 2, 3, 4] });
  const sign = (text) =>
    createHash('sha1')
      .update(secretKey + text)
      .digest('hex');
  const globals = (method) => ({
    user_token: user.token,
    method,
    partner_id: partnerId,
    date: String(Math.floor(Date.now() / 1000)),
  });

  async function post(body, address = apiAddress) {
    const headers = typeof body === 'string' ? { 'content-type': 'application/x-www-form-urlencoded' } : {};
    return (await fetch(address, { method: 'POST', headers, body })).text();
  }

  function call(method, args = {}) {
    const query = String(new URLSearchParams({ ...globals(method), ...args }));
    return post(`${query}&auth=${args.auth ?? sign(query)}`);
  }

  async function prepareUpload({ bytes = 'video', name = 'pets.mpeg', signedName = name, auth, ...args } = {}) {
    const ticket = await call('which_host', {
      ...(args.user_token && { user_token: args.user_token }),
      ...args.ticket,
    });
    const { ticket: _, ...given } = args;
    const fields = { ...globals('upload_video'), ...DETAILS, token: textOf(ticket, 'token'), ...given };
    const form = new FormData();
    for (const [field, value] of Object.entries(fields)) form.append(field, value);
    form.append('file', new Blob([bytes]), name);
    const { user_token, method, partner_id, date, title } = fields;
    form.append('auth', auth ?? sign(user_token + method + partner_id + date + title + signedName));
    return { form, host: textOf(ticket, 'host') };
  }

  async function upload(options) {
    const { form, host } = await prepareUpload(options);
    return post(form, host);
  }

  return { sandbox, site, dataDir, user, sign, post, call, prepareUpload, upload };
}
