import { randomBytes, scryptSync } from 'node:crypto';
import { DEMO_USER } from './catalogue.ts';
import type { Store, User } from './store.ts';

export type LinkedUser = User & { token: string };

/** Makes or changes a user. One who has no token, being new or revoked, gets a fresh one. */
export function linkUser(store: Store, name: string, changes: Partial<User> = {}): LinkedUser {
  const known = store.users.get(name);
  const user = {
    name,
    passwordHash: changes.passwordHash ?? known?.passwordHash,
    token: changes.token ?? known?.token ?? randomBytes(16).toString('hex'),
    credentialsFor: changes.credentialsFor ?? known?.credentialsFor ?? [],
  };
  store.save({ user });
  return user;
}

export function revokeToken(store: Store, token: string): void {
  const user = store.userByToken(token);
  if (!user) throw new Error('No user has that token.');
  store.save({ user: { ...user, token: undefined } });
}

/** Someone may type a real password into the sign-up page, so none is kept as typed. */
export function hashPassword(name: string, password: string): string {
  return scryptSync(password, name, 32).toString('hex');
}

export function hasPassword(user: User, password: string): boolean {
  return user.passwordHash ? user.passwordHash === hashPassword(user.name, password) : password === DEMO_USER.password;
}
