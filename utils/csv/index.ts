export { FALLBACK_ENCODINGS } from './encodings.ts';
export { type AccountsFile, MAX_FILE_BYTES, readAccountsFile } from './read-accounts.ts';
export { writeAccountsFile } from './write-accounts.ts';
export { writeLibraryFile } from './write-library.ts';
