// Tells a syntax line, `SET key value [NX]`, from a call with real values, `SET user:1 "Ann"`.

const NOTATION = /[[<{|…]|\.\.\./;
const BRACKETED = /[[<({][^[\]<>(){}]*[\]>)}]/g;
const REMARK = / (#|\/\/|->|=>) .*/g;
const ONLY_WORDS = /^[\w\s.-]*$/;
/** `SET key`, `ACL GET <Key>` or `acl get key`, and not "Getting the key" or "KV key-value store". */
const KEY_FIRST =
  /^\s*(\S+( [A-Z]+)?|[a-z]\S* (?!the|an? )[a-z]+) +([[<{]Key|[[<{]?(key|KEY))(?![a-zA-Z]|-value)/;

const WHOLE_NUMBER = /\s[-+]?\d+(\s|$)/;
const SIGNS_OF_A_CALL = [
  { name: 'quoted text', pattern: /["'][^"'\s]/, example: 'SET k "Ann"' },
  { name: 'a number', pattern: /\s[-+(]?\d[\d.-]*(\s|$)/, example: 'EXPIRE name 10' },
  { name: 'a made-up name', pattern: /\s(my\w+|foo|bar|hello)(\s|$)/, example: 'GET mykey' },
  { name: 'a key with a colon', pattern: /\w:\w/, example: 'GET user:1' },
  { name: 'nothing but letters', pattern: /^\S+( [A-Z]+)?( [a-z]\d?)+$/m, example: 'SET a b' },
  { name: 'a reply', pattern: /\n\s*(\d+\)|\(\w+\)|OK$)/m, example: 'SAVE\nOK' },
];
/** JSON and patterns have brackets too. */
const SIGNS_OF_DATA = [
  { name: 'JSON', pattern: /\{\s*"/, example: 'PUT k {"a": 1}' },
  { name: 'quoted brackets', pattern: /["'][[{$]/, example: "PUT k '[1]'" },
  { name: 'a key with a colon, then a quote', pattern: /\w:\w.*["']/, example: 'FIND a:1 "<b>"' },
];
const SIGNS_OF_A_PROGRAM = [
  { name: 'a long flag', pattern: /[\s[(|]--[a-z]{2}/, example: 'tool run --fast' },
  { name: 'a short flag', pattern: /[\s[(|]-[a-z][\s\]|]/, example: 'tool [-v] file' },
  {
    name: 'room for flags',
    pattern: /\[flags\]|^[a-z][\w -]* \[(options|OPTIONS)\]/,
    example: 'tool [flags]',
  },
];
export const SIGNS = { call: [...SIGNS_OF_A_CALL, ...SIGNS_OF_DATA], program: SIGNS_OF_A_PROGRAM };

/** Whether a text shows how to write a call, and is not a call. */
export function readsAsSyntax(text: string): boolean {
  if (isShellUsage(text)) return false;
  const [firstLine = ''] = text.trim().split('\n', 1);
  // The arrows under an annotated example would pass for notation.
  if (!hasNotation(firstLine) && WHOLE_NUMBER.test(firstLine)) return false;
  if (hasNotation(text)) return !shows(SIGNS_OF_DATA, text) && !shows(SIGNS_OF_A_CALL, openingOf(text));
  const bare = text.replace(REMARK, '');
  if (!ONLY_WORDS.test(bare)) return false;
  return takesKey(bare) ? !WHOLE_NUMBER.test(bare) : !shows(SIGNS_OF_A_CALL, bare);
}

/** Whether it is the usage of a program, such as `tool run --fast [file]`. */
export function isShellUsage(text: string): boolean {
  return shows(SIGNS_OF_A_PROGRAM, text);
}

export function hasNotation(text: string): boolean {
  return NOTATION.test(text);
}

/** Whether the first argument is called `key`, as hardly anything but a command's is. */
export function takesKey(line: string): boolean {
  return KEY_FIRST.test(line);
}

function shows(signs: { pattern: RegExp }[], text: string): boolean {
  return signs.some(({ pattern }) => pattern.test(text));
}

/** The name and the first word outside brackets. A syntax line may have a number later, as in `DIALECT 2`. */
function openingOf(text: string): string {
  return text.replace(BRACKETED, ' ').trim().split(/\s+/, 2).join(' ');
}
