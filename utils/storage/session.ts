/** The unlocked vault's key; when the user last acted; the recent calls. */
type SessionKey = 'vaultKey' | 'activeAt' | 'requestLog';

/** Memory that outlasts the service worker but not the browser, and never reaches the disk or a content script. */
export interface Session {
  get(key: SessionKey): Promise<unknown>;
  /** Undefined removes the value. */
  set(key: SessionKey, value: unknown): Promise<void>;
}
