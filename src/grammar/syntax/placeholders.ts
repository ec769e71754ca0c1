const VALUE_NAMES = new Set(['KEY', 'VALUE', 'FIELD', 'MEMBER', 'ID', 'NAME', 'INDEX', 'PATH', 'PATTERN']);

/**
 * Whether a word in capitals is a usual name for a value, as `KEY` and `VALUE1` are in `SET KEY VALUE1`.
 * Its place may still make it a keyword or a subcommand, as in `ID client-id` and `CLIENT ID`.
 */
export function isPlaceholderInCapitals(word: string): boolean {
  return VALUE_NAMES.has(word.replace(/\d$/, ''));
}
