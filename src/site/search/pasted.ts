// What a query is, by its shape: a line from a terminal, a client's method, or an error.
import { withoutPrompt } from '../../grammar/calls/session.ts';
import { quoteWord, splitCall } from '../../grammar/calls/words.ts';

const CLI = /^(?:.*?\s|\S*\/)??(?:redis|valkey|keydb|[a-z\d]+)-cli(?:\.exe)?(?=\s)/;
const FLAG_WITH_VALUE =
  /^(-[hpsauntridDX]|--(user|pass|cacert|cacertdir|cert|key|sni|pattern|count|eval|rdb))$/;
const CHAIN = /[A-Za-z_$][\w$]*(?:(?:\([^()]*\))?(?:\.|->|::)[A-Za-z_]\w*)*(?:::<[^(]*>)?!?(?=\(|$)/;

export interface Pasted {
  /** Without a prompt, or redis-cli and its flags. */
  text: string;
  /** It had one of those, so it is a call. */
  isFromTerminal: boolean;
}

export function readPasted(query: string): Pasted {
  const whole = query.trim();
  const line = withoutPrompt(whole).replace(/^\$ /, '');
  const cli = CLI.exec(line)?.[0];
  if (cli === undefined) return { text: line, isFromTerminal: line !== whole };
  const { words } = splitCall(line.slice(cli.length).replace(/\s[|>]\s.*/, ''));
  let at = 0;
  while (words[at]?.text.startsWith('-')) at += FLAG_WITH_VALUE.test(words[at]?.text ?? '') ? 2 : 1;
  // With no call, a flag such as `--scan` or `--bigkeys` is all there is to go by.
  const flags = words.flatMap(({ text }) => (text.startsWith('--') ? [text.slice(2)] : []));
  return at < words.length
    ? { text: words.slice(at).map(quoteWord).join(' '), isFromTerminal: true }
    : { text: flags.join(' '), isFromTerminal: false };
}

/** The names in a chain such as `await r.json().get(k)`: here `r`, `json` and `get`. */
export function methodChain(text: string): string[] | undefined {
  const code = text.replace(/^((const|let|var|await|return) |[\w<>, ]+:?= *)+/, '').replace(/;$/, '');
  const found = CHAIN.exec(code);
  if (found?.index !== 0 || !/[(._>:]|[a-z][A-Z]|^[A-Z]{2,}[a-z]/.test(code)) return undefined;
  const names = found[0].replace(/\([^()]*\)|::<.*|[!$]/g, '').split(/\.|->|::/);
  // A client's raw call has the command as its first word.
  const raw = /^\(\s*(?:ctx,\s*|\w+,\s*(?=\[))?\[?\s*["']([A-Z][A-Z._ ]+)["']/.exec(
    code.slice(found[0].length),
  )?.[1];
  const isRaw = /^(\w*command|cmd|do|call|execute\w*)$/i.test(names.at(-1) ?? '');
  return raw && isRaw ? [raw] : names.map((name) => name.replace(/(?<=.)_?async$/i, ''));
}

/** Spellings of one name that differ only in case and separators are one. */
export function squeezed(name: string): string {
  return name.toLowerCase().replace(/[\s._|-]+/g, '');
}

/** The command that an error quotes, as in "wrong number of arguments for 'hset' command". */
export function quotedName(text: string): string | undefined {
  return /(?:(?:for|in|the|execute) (?=['`"][\w.|]+['`"](?: command|:))|command )['`"]([\w.|]+)['`"]/.exec(
    text,
  )?.[1];
}
