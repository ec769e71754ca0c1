// Every run loads this file, so it imports nothing.

export const REQUIRED = '22.23.4';

/** @returns {boolean} */
export function isModern() {
  /** @type {(version: string) => number} */
  const rank = (version) => version.split('.').reduce((sum, part) => sum * 1000 + parseInt(part), 0);
  return rank(process.versions.node) >= rank(REQUIRED);
}
