// What a query is, by its shape: a line from a terminal, a client's method, or an error.
import { withoutPrompt } from '../../grammar/calls/prompt.ts';
import { quoteWord, splitCall } from '../../grammar/calls/words.ts';

const CLI = /^(?:.*?\s|\S*\/)??(?:redis|valkey|keydb|[a-z\d]+)-cli(?:\.exe)?(?=\s)/;
const FLAG_WITH_VALUE =
  /^(-[hpsauntridDX]|--(user|pass|cacert|cacertdir|cert|key|sni|pattern|count|eval|rdb))$/;
const CHAIN = /[A-Za-z_$][\w$]*(?:(?:\([^()]*\))?(?:\.|->|::)[A-Za-z_]\w*)*(?:::<[^(]*>)?!?(?=\(|;?$)/g;
/** A client's raw call, whose first text is the command. */
const RAW_CALL = /\b(?:\w*command|cmd|do|p?call|execute\w*)\(\s*(?:\w+,\s*)?\[?\s*b?["']([a-z][\w.]+)["' ]/i;
const MONITOR_LINE = /^\d+\.\d+ \[[^\]]*\] /;

export interface Pasted {
  /** Without a prompt, or redis-cli and its flags. */
  text: string;
  /** It had one of those, so it is a call. */
  isFromTerminal: boolean;
}

export function readPasted(query: string): Pasted {
  const whole = query.trim();
  const line = (withoutPrompt(whole) ?? whole).replace(/^\$ /, '').replace(MONITOR_LINE, '');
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

/** The names in each chain of some code, outermost first. `await r.json().get(k)` has `r`, `json` and `get`. */
export function methodChains(text: string): string[][] {
  const raw = RAW_CALL.exec(text)?.[1];
  if (raw) return [[raw]];
  const code = text
    .replace(/^((const|let|var|await|return|if) |[\w<>, $]+:?= *)+/, '')
    .replace(/"[^"]*"|'[^']*'/g, '""');
  const chains = [...code.matchAll(CHAIN)];
  if (chains[0]?.index !== 0 || !/[(._>:]|[a-z][A-Z]|^[A-Z]{2,}[a-z]/.test(code)) return [];
  return chains.map(([chain]) =>
    chain
      .replace(/\([^()]*\)|::<.*|[!$]/g, '')
      .split(/\.|->|::/)
      .map((name) => name.replace(/(?<=.)_?async$/i, '')),
  );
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
