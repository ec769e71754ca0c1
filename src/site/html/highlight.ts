import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn } from 'highlight.js';
import { escapeHtml } from '../../text/escape.ts';

const ALIASES = new Map(
  Object.entries({
    bash: 'sh shell zsh console',
    javascript: 'js jsx mjs node',
    typescript: 'ts tsx',
    python: 'py python3',
    ruby: 'rb',
    yaml: 'yml',
    xml: 'html svg',
    ini: 'toml conf',
    csharp: 'cs c#',
    cpp: 'c++',
    go: 'golang',
    rust: 'rs',
  }).flatMap(([language, names]) => names.split(' ').map((name) => [name, language] as const)),
);

// Some grammars take quadratic time on long input.
const LONGEST_HIGHLIGHTED = 20_000;

const require = createRequire(import.meta.url);
const loaded = new Map<string, boolean>();

/** HTML for a block of code. Only the languages in use are ever loaded. */
export function highlight(code: string, written: string): string {
  const language = ALIASES.get(written) ?? written;
  if (!/^[a-z0-9-]+$/.test(language) || code.length > LONGEST_HIGHLIGHTED) return escapeHtml(code);
  const core = require('highlight.js/lib/core') as HLJSApi;
  if (!loaded.has(language)) loaded.set(language, register(core, language));
  return loaded.get(language)
    ? core.highlight(code, { language, ignoreIllegals: true }).value
    : escapeHtml(code);
}

function register(core: HLJSApi, language: string): boolean {
  try {
    const grammar = require(`highlight.js/lib/languages/${language}`) as LanguageFn;
    // An embedded language is used only if it happens to be loaded, which would make a page depend
    // on the pages built before it.
    core.registerLanguage(language, (api) => withoutEmbedding(grammar(api), new Set()));
    return true;
  } catch {
    return false;
  }
}

function withoutEmbedding<T>(mode: T, seen: Set<unknown>): T {
  if (typeof mode !== 'object' || mode === null || seen.has(mode)) return mode;
  seen.add(mode);
  if ('subLanguage' in mode) Reflect.deleteProperty(mode, 'subLanguage');
  for (const part of Object.values(mode) as unknown[]) withoutEmbedding(part, seen);
  return mode;
}
