import { Window } from 'happy-dom';
import { onTestFinished } from 'vitest';

export const PARTNER = '6bb13cb12d3f3926e927679b1b7c43547dd6af10';
export const TOKEN = 'bc54a4fa3520f3f36f08a54a4efe043b';
export const OPAQUE = 'xyzxyzxyzxyz';
export const HASH = '9e107d9d372bb6826bd81d3542a419d6';

export function pageOf(html, query = `?pid=${PARTNER}`) {
  const window = new Window({ url: `https://www.tubemogul.com/myaccount/partner/${query}` });
  onTestFinished(() => window.happyDOM.close());
  window.document.body.innerHTML = html;
  return window.document;
}
