import { expect, test } from 'vitest';
import { hostPattern, isUnencrypted, readAddress, webLink } from '../../../utils/model/address.ts';

test.each([
  [' example.org/api?x=1#y ', 'https://example.org/api', false],
  ['localhost:8787', 'http://localhost:8787/', false],
  ['[::1]:9', 'http://[::1]:9/', false],
  ['HTTP://Example.org', 'http://example.org/', true],
  ['http://127.0.0.1.example.org', 'http://127.0.0.1.example.org/', true],
])('%j is read as %s', (typed, href, unencrypted) => {
  const url = readAddress(typed);
  expect([url.href, isUnencrypted(url)]).toEqual([href, unencrypted]);
});

test.each(['', 'two words', '*.example.org', 'ftp://example.org', 'javascript:alert(1)'])('%j is no address', (typed) =>
  expect(() => readAddress(typed)).toThrow('address_invalid'),
);

test('an address may not hold a password', () => {
  expect(() => readAddress('https://a:b@example.org')).toThrow('address_has_password');
});

test('only http(s) is a link, and a host permission has no port', () => {
  expect(['file:///a', 'javascript:1', ' https://a.example '].map(webLink)).toEqual([
    undefined,
    undefined,
    'https://a.example/',
  ]);
  expect(hostPattern('http://localhost:8787/api')).toBe('http://localhost/*');
});
