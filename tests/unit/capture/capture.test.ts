import { describe, expect, test } from 'vitest';
import { capture } from '../../../utils/capture/index.ts';
import { HASH, OPAQUE, PARTNER, pageOf, TOKEN } from './page.ts';

const read = (html, query?) => capture(pageOf(html, query), PARTNER);

const SHAPES = {
  'a sentence': (t) => `<p>Your user token is ${t}.</p>`,
  'a label and a colon': (t) => `<p>User token: ${t}</p>`,
  'quotes in a sentence': (t) => `<p>Record the user_token "${t}".</p>`,
  'a query string': (t) => `<pre>partner_id=${PARTNER}\nuser_token=${t}</pre>`,
  JSON: (t) => `<pre>{"session": "${HASH}", "userToken": "${t}"}</pre>`,
  'a label after it': (t) => `<p><b>${t}</b> is your user token.</p>`,
  'an instruction around it': (t) => `<p>Use <code>${t}</code> as your user token in the application.</p>`,
  'a figure': (t) => `<figure><code>${t}</code><figcaption>Your user token</figcaption></figure>`,
  'code below a heading': (t) => `<h2>Your token</h2><p>Keep it as safe as your API key.</p><code>${t}</code>`,
  'code after an instruction': (t) => `<h2>User token</h2><p>Copy this:</p><pre>${t}</pre>`,
  'a sentence that names the partner': (t) => `<p>Your token for partner ID ${PARTNER} is <code>${t}</code></p>`,
  'a remark in brackets': (t) => `<p>Token (not your API key): ${t}</p>`,
  'a token for someone': (t) => `<p>Token for Acme Video: ${t}</p>`,
  'a labelled input': (t) => `<input id="a" readonly value="${t}"><label for="a">User token</label>`,
  'an input inside its label': (t) => `<label>Token <input value=" ${t} "></label>`,
  'a named input': (t) => `<input name="user_token" value="${t}">`,
  'a password field': (t) => `<input type="password" aria-label="User token" value="${t}">`,
  'a textarea': (t) => `<p>Paste this token into your application.</p><textarea>\n${t}\n</textarea>`,
  'a table of pairs': (t) =>
    `<table><tr><th>Partner ID</th><td>${PARTNER}</td></tr><tr><th>Token</th><td>${t}</td></tr><tr><th>Session</th><td>${HASH}</td></tr></table>`,
  'a table of plain cells': (t) =>
    `<table><tr><td>Partner</td><td>Acme</td></tr><tr><td>Token</td><td>${t}</td></tr><tr><td>Node</td><td>${HASH}</td></tr></table>`,
  'a table with columns': (t) =>
    `<table><thead><tr><th>Partner</th><th>User token</th><th>API key</th></tr></thead><tr><td>acme2008video</td><td>${t}</td><td>${HASH}</td></tr></table>`,
  'a definition list': (t) => `<dl><dt>API key</dt><dd>${HASH}</dd><dt>User token</dt><dd>${t}</dd></dl>`,
  'aria-labelledby': (t) => `<div aria-labelledby="l">${t}</div><p id="l">User token</p>`,
  'an id': (t) => `<div id="userToken"><b>${t}</b></div>`,
  'a data attribute': (t) => `<div data-user-token="${t}" data-csrf-token="${HASH}">Linked</div>`,
  'a copy button beside a mask': (t) => `<p>Token: ••••••••</p><button data-clipboard-text="${t}">Copy token</button>`,
  'split nodes': (t) => `<p>Token: <span>${t.slice(0, 5)}</span><span>${t.slice(5, 9)}</span><wbr>${t.slice(9)}</p>`,
  'a span for each character': (t) => `<h3>Token</h3><p>${[...t].map((c) => `<span>${c}</span>`).join('')}</p>`,
  'spans with no space': (t) => `<div><span>User token</span><span>${t}</span><span>Copy</span></div>`,
  'a flex row': (t) => `<div style="display:flex"><span>Token</span><span>${t}</span><button>Copy</button></div>`,
  'invisible break points': (t) => `<p>Token: ${t.slice(0, 6)}&#8203;${t.slice(6)}</p>`,
  'a hidden piece within': (t) => `<p>Token: <code>${t.slice(0, 6)}<i hidden>00</i>${t.slice(6)}</code></p>`,
  'line breaks': (t) => `Partner ID:<br>${PARTNER}<br>Token:<br>${t}<br>Checksum:<br>${HASH}`,
  'two places': (t) => `<p>Token: ${t}</p><input name="token" value="${t}">`,
  'company with an old token': (t) => `<p>Previous token: ${HASH}</p><p>New token: ${t}</p>`,
  'company with an API token': (t) => `<p>API token: ${HASH}</p><p>User token: ${t}</p>`,
  'company with a bare hash': (t) => `<p>Token: ${t}</p><p>${HASH}</p>`,
  'open details': (t) => `<details open><summary>Show token</summary>${t}</details>`,
};

const inPage = (html) => `
  <nav><a href="/">Dashboard</a> <a href="/help">Troubleshooting</a></nav>
  <form><input type="hidden" name="token" value="${HASH}"></form>
  <main><h1>Partner access</h1>${html}<p>Questions? Write to help2008@example.com.</p></main>
  <footer>Build ${HASH} · 2008-11-02</footer>`;

describe.each([TOKEN, OPAQUE, 'Zk3-Qp_9vLx0aB7w'])('the token %s', (token) => {
  test.each(Object.entries(SHAPES))('is found in %s', (_, shape) => {
    expect(read(shape(token)).tokens).toEqual([token]);
    expect(read(inPage(shape(token))).tokens).toEqual([token]);
  });
});

test.each([
  ['in groups', `<p>Token: ${TOKEN.match(/.{4}/g).join(' ')}</p>`],
  ['broken over two lines', `<p>Token:</p><code>${TOKEN.slice(0, 16)}<br>${TOKEN.slice(16)}</code>`],
  ['in the middle of a sentence', `<p>Give the token that we made, ${TOKEN}, to your partner.</p>`],
  ['alone on a page that never says "token"', `<h1>Fertig</h1><code>${TOKEN}</code><footer>${HASH}</footer>`],
])('32 hex digits are found %s', (_, html) => {
  expect(read(html).tokens).toEqual([TOKEN]);
});

test('looks into open shadow roots, slots and frames, but not into the ignored panel', () => {
  const shadowed = pageOf(`<x-card>${OPAQUE}</x-card><x-panel><p>Token: ${HASH}</p></x-panel>`);
  shadowed.querySelector('x-card').attachShadow({ mode: 'open' }).innerHTML = '<h2>Token</h2><p><slot></slot></p>';
  expect(capture(shadowed, PARTNER, shadowed.querySelector('x-panel')).tokens).toEqual([OPAQUE]);

  const framed = pageOf(`<iframe srcdoc="<p>User token: ${TOKEN}</p>"></iframe>`);
  expect(capture(framed, PARTNER).tokens).toEqual([TOKEN]);
});

const WORDS =
  'loading Loading… generating... unavailable undefined null N/A — Regenerate confidential not-available YOUR_TOKEN_HERE ************ xxxxxxxxxxxx bc54…043b 2008-11-02 Dashboard temporarily {{token}}';

test.each([
  ...WORDS.split(' ').map((word) => `<p>User token: <code id="token">${word}</code></p>`),
  ...['Partner ID', 'API key', 'Secret key', 'CSRF token', 'Session token', 'Session', 'MD5', 'Server'].map(
    (label) => `<h1>Your token</h1><p>${label}: <code>${HASH}</code></p>`,
  ),
  ...['hidden', 'aria-hidden="true"', 'class="gone"', 'style="visibility:hidden"', 'style="opacity:0"']
    .concat('style="position:absolute;left:-9999px"', 'style="font-size:0"', 'style="height:0;overflow:hidden"')
    .map((hiding) => `<style>.gone{display:none}</style><div ${hiding}><p>User token: ${HASH}</p></div>`),
  `<p>Token: ${PARTNER}</p>`,
  `<p>Token: ${PARTNER.toUpperCase()}</p>`,
  `<input type="hidden" name="user_token" value="${HASH}">`,
  `<input name="csrf_token" value="${HASH}">`,
  `<form data-token="${HASH}"></form>`,
  `<template><p>Token: ${HASH}</p></template><script type="text/plain">token = "${HASH}"</script><!-- token ${HASH} -->`,
  `<details><summary>Token</summary>${HASH}</details>`,
  `<p>Token: <del>${HASH}</del></p>`,
  `<h2>Your token</h2><p>Loading…</p><p>${HASH}</p>`,
  `<p>You have no token yet.</p><code>${HASH}</code>`,
  `<h2>Your token</h2><div id="token"></div><footer>${HASH}</footer>`,
  `<h2>Your token</h2><p>Page served by ${HASH} in 3 ms</p>`,
  `<p>A token identifies your account. Read more at https://help.example.com/tokens/article12345678.</p>`,
  `<p>Token created: 1189384112</p>`,
  `<h2>Token</h2><button>Regenerate</button><p>Instructions</p>`,
])('takes nothing from %s', (html) => {
  expect(read(html).tokens).toEqual([]);
});

test.each([
  `<p>Token: ${TOKEN}</p><p>Token: ${HASH}</p>`,
  `<h2>Your tokens</h2><ul><li>Studio: ${TOKEN}</li><li>Home: ${HASH}</li></ul>`,
  `<table><tr><th>Name</th><th>Token</th></tr><tr><td>A</td><td>${TOKEN}</td></tr><tr><td>B</td><td>${HASH}</td></tr></table>`,
  `<p>${TOKEN}</p><p>${HASH}</p>`,
])('gives both candidates in %s', (html) => {
  expect(read(html).tokens).toEqual([TOKEN, HASH]);
});

test('tells another partner’s page, and does not take that partner’s id for a token', () => {
  expect(read(`<p>Token: ${HASH}</p>`, `?pid=${HASH}`)).toMatchObject({ isForOtherPartner: true, tokens: [] });
  for (const query of ['', '?pid=', `?pid=${PARTNER}`]) expect(read('', query).isForOtherPartner).toBe(false);
});

test.each([
  ['<p>Logged in as <b>Zoë Müller</b> | <a href="/out">Log out</a></p>', 'Zoë Müller'],
  ['<p>Signed in as ann@example.com. <a href="/out">Sign out</a></p>', 'ann@example.com'],
  ['<h1>Welcome back, Ann!</h1>', 'Ann'],
  ['<dl><dt>Name</dt><dd>Ann Lund</dd></dl>', 'Ann Lund'],
  ['<p>Account: Acme Video</p>', 'Acme Video'],
  ['<h1>Welcome to TubeMogul</h1><a href="/a">Account</a><p>Help</p>', undefined],
  [`<p>User: ${TOKEN}</p>`, undefined],
])('reads the name in %s', (html, name) => {
  expect(read(`${html}<p>Token: ${TOKEN}</p>`).name).toBe(name);
});

test.each([
  ['<a href="/help">Help</a><a href="../sites?pid=1">Enter your site credentials</a>', '/myaccount/sites?pid=1'],
  ['<a href="/sites">Video sites</a><a href="/myaccount/credentials">Continue</a>', '/myaccount/credentials'],
  ['<a href="/s">Add your video-sharing sites</a>', '/s'],
  ['<a href="https://example.com/credentials">Credentials</a>', undefined],
  ['<a href="javascript:go()">Credentials</a><a href="#">Credentials</a>', undefined],
  ['<a hidden href="/credentials">Credentials</a><a href="/credentials/delete">Forget</a>', undefined],
])('finds the credentials link in %s', (html, path) => {
  expect(read(html).credentialsUrl).toBe(path && `https://www.tubemogul.com${path}`);
});
