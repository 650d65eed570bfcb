import { browser } from 'wxt/browser';
import type { MessageValues } from '../model/message.ts';
import type { Label } from '../model/profile.ts';
import { formatBytes, formatNumber, formatTime } from './format.ts';

let plurals: Intl.PluralRules | undefined;

/** A list asks for the same few strings in every row, and each call into the browser has its price. */
const known = new Map<string, string>();

function lookUp(key: string): string {
  // The generated types know only a catalogue under public/; `MessageKey` checks ours.
  const text = known.get(key) ?? (browser.i18n.getMessage as (key: string) => string)(key);
  known.set(key, text);
  return text;
}

function template(key: string, count: unknown): string {
  if (typeof count !== 'number') return lookUp(key) || key;
  plurals ??= new Intl.PluralRules(browser.i18n.getUILanguage());
  return lookUp(`${key}_${plurals.select(count)}`) || lookUp(`${key}_other`) || lookUp(key) || key;
}

function format(name: string, value: string | number): string {
  if (typeof value === 'string') return value;
  if (name.endsWith('Bytes')) return formatBytes(value);
  return name.endsWith('At') ? formatTime(value) : formatNumber(value);
}

/** A string from the browser's message catalogue, with `{name}` filled in. */
export function t(key: MessageKey, values: MessageValues = {}): string {
  return template(key, values.count).replace(/\{(\w+)\}/g, (whole, name: string) => {
    const value = values[name];
    return value === undefined ? whole : format(name, value);
  });
}

export function textOf(label: Label): string {
  return typeof label === 'string' ? label : t(label.key, label.values);
}
