import { fill, press, see } from '../../../scripts/journey/controls.ts';
import { ask } from '../../../scripts/journey/inside.ts';
import { askAndDecline, open } from './steps.ts';

export async function changedPartner({ world, page, look }) {
  await open(page, 'partner', 'Test connection');
  await press(page, 'Test connection');
  await see(page, 'User token');
  await look(page, 'connection');

  await fill(page, 'Site address', 'http://www.tubemogul.com');
  await fill(page, 'API address', 'http://www.tubemogul.com/api/v3/');
  await fill(page, 'Secret key', 'not the secret');
  await press(page, 'Save');
  await see(page, 'tick the box to allow it');
  await look(page, 'plain http');
  await page.locator('form input[type=checkbox]').click();
  await press(page, 'Save');
  await see(page, /linked under another partner[\s\S]*secret key is probably wrong/);
  await look(page, 'failed connection');
  await askAndDecline(page, 'Use with this partner', 'new partner dialog', look);
  await askAndDecline(page, 'Use the local sandbox', 'sandbox dialog', look);
  await ask(page, 'savePartner', { ...world.sandbox.tubemogul.values, allowHttp: false });
}
