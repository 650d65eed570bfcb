import { expect, test } from 'vitest';
import { hasBuiltInTokenPage } from '../../../utils/model/hosts.ts';

test.each([
  ['https://www.tubemogul.com', true],
  ['http://127.0.0.1:8787/under/here', true],
  ['https://www.tubemogul.com/under', false],
  ['https://nottubemogul.com', false],
  ['https://example.com/www.tubemogul.com', false],
])('the manifest covers the token page of %s: %s', (address, isCovered) => {
  expect(hasBuiltInTokenPage(new URL(address))).toBe(isCovered);
});
