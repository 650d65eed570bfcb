import { expect, test } from 'vitest';
import { isSameText } from '../../../utils/model/text.ts';
import { oneLine } from '../../../utils/sites/tubemogul/spelling.ts';

test.each([' Two  words ', 'U\u0308ber', 'Bell\u0007rings', 'Line\u2028break', 'Half \ud83c', 'No\uffffcharacter'])(
  '%j is recognised in the spelling that TubeMogul is sent',
  (typed) => {
    expect(oneLine(typed)).not.toBe(typed);
    expect(isSameText(oneLine(typed), typed)).toBe(true);
  },
);

test.each([
  ['Two  words', 'Two words', true],
  ['Two words', 'Twowords', false],
  ['Clip', 'clip', false],
])('%j is the same text as %j: %s', (one, other, isSame) => {
  expect(isSameText(one, other)).toBe(isSame);
});
