import { expect, test } from 'vitest';
import { invitationLink, readCallback } from '../../../../utils/sites/tubemogul/links.ts';

const partner = { siteAddress: 'http://www.tubemogul.com', partnerId: 'partner_id' };
const CALLBACK = 'http://www.mysite.com/callback.php';

test('makes the specification’s invitation', () => {
  expect(invitationLink(partner, { page: 'login', css: ' ', callbackUrl: CALLBACK })).toBe(
    'http://www.tubemogul.com/auth/login2?pid=partner_id&callback_url=http%3A%2F%2Fwww.mysite.com%2Fcallback.php',
  );
});

test('keeps a callback’s own parameters inside it', () => {
  const [css, callbackUrl] = ['https://a.test/~me/a.css', `${CALLBACK}?user=7&next=a%20b+c`];
  const { pathname, searchParams } = new URL(invitationLink(partner, { page: 'signup', css, callbackUrl }));
  expect(pathname).toBe('/signup/index2');
  expect(Object.fromEntries(searchParams)).toEqual({ pid: 'partner_id', css, callback_url: callbackUrl });
});

test('refuses addresses that are not on the web', () => {
  expect(() => invitationLink(partner, { page: 'login', css: 'a.css' })).toThrow('tubemogul_css_invalid');
  expect(() => invitationLink(partner, { page: 'login', callbackUrl: 'javascript:1' })).toThrow('callback_invalid');
});

test('reads the specification’s callback', () => {
  const redirect = 'http%3a%2f%2fwww.tubemogul.com%2fmyaccount%2fpartner%2f%3fpid%3dpartner_id';
  expect(readCallback(partner, `${CALLBACK}?user_token=xyzxyzxyzxyz&redirect_url=${redirect}`)).toEqual({
    token: 'xyzxyzxyzxyz',
    redirectUrl: 'http://www.tubemogul.com/myaccount/partner/?pid=partner_id',
  });
});

test.each([
  '',
  '//evil.test/',
  'http://www.tubemogul.com.evil.test/',
  'http://www.tubemogul.com@evil.test/',
  'http://www.tubemogul.com:81/',
  'blob:http://www.tubemogul.com/1',
  'javascript:1',
])('keeps the token but does not go on to %j', (next) => {
  const endedOn = `${CALLBACK}?user_token=abcdef&redirect_url=${encodeURIComponent(next)}`;
  expect(readCallback(partner, endedOn)).toEqual({ token: 'abcdef' });
});

test.each([CALLBACK, `${CALLBACK}?user_token=`, 'nonsense'])('refuses %s, which has no token', (endedOn) => {
  expect(() => readCallback(partner, endedOn)).toThrow('tubemogul_callback_no_token');
});
