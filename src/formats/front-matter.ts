import matter from 'gray-matter';
import { type Data, isData, lineAt } from '../text/data.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { endOfObject, parseJson } from './json.ts';
import { parseToml } from './toml.ts';
import { formatYaml, parseYaml } from './yaml.ts';

export interface SplitPage {
  frontMatter: Data;
  text: string;
  /** The line of the file on which `text` starts. */
  line: number;
}

/** Reads YAML (`---`), TOML (`+++`) or JSON (`{`) front matter. Nothing in it is ever evaluated. */
export function splitFrontMatter(page: string, file: string): SplitPage {
  const blank = page.slice(0, page.length - page.trimStart().length).lastIndexOf('\n') + 1;
  const rest = page.slice(blank);
  const line = lineAt(page, blank);
  const found = /^\{\s*"/.test(rest) ? splitJson(rest, file, line) : splitFenced(rest, file, line);
  if (!found) return { frontMatter: {}, text: page, line: 1 };
  const frontMatter = found.data ?? {};
  if (!isData(frontMatter)) {
    throw refusal(
      file,
      line,
      'The front matter is not a set of keys and values.',
      'For a rule at the top of a page, write ***.',
    );
  }
  return { frontMatter, text: found.text, line: lineAt(page, page.length - found.text.length) };
}

export function joinFrontMatter(frontMatter: Data, text: string): string {
  return `---\n${formatYaml(frontMatter)}---\n${text}`;
}

interface Found {
  data: unknown;
  text: string;
}

function splitJson(page: string, file: string, line: number): Found {
  const end = endOfObject(page);
  const json = end === -1 ? page : page.slice(0, end);
  const data = parseJson('\n'.repeat(line - 1) + json, file).value;
  return { data, text: page.slice(end).replace(/^[ \t]*\n/, '') };
}

function splitFenced(page: string, file: string, line: number): Found | undefined {
  const [opening, fence, named] = /^(---|\+\+\+)[ \t]*([a-z][\w-]*)?[ \t]*(?=\n)/i.exec(page) ?? [];
  if (opening === undefined || fence === undefined) return undefined;
  const language = named?.toLowerCase().replace('yml', 'yaml') ?? (fence === '+++' ? 'toml' : 'yaml');
  const start = { file, line };
  const parsers = new Map<string, (text: string) => unknown>([
    ['yaml', (text) => parseYaml(text, start, 'invalid-front-matter')],
    ['toml', (text) => parseToml(text, start)],
    ['json', (text) => parseJson('\n'.repeat(line - 1) + text, file).value],
  ]);
  const parse = parsers.get(language);
  if (!parse) {
    throw refusal(
      file,
      line,
      `Front matter in "${language}" is refused: it is never run.`,
      'Write it as YAML, TOML or JSON.',
    );
  }
  const body = page.slice(opening.length);
  const end = body.indexOf(`\n${fence}`);
  if (end === -1) {
    throw refusal(file, line, 'The front matter is never closed.', `End it with a line of ${fence}.`);
  }
  // Passing options turns off gray-matter's cache, which would hide a second file's error. The
  // language is taken off the fence so that it can pick no engine but ours.
  let data: unknown;
  matter(`${fence}${body.slice(0, end)}\n${fence}`, {
    delimiters: fence,
    language: 'checked',
    engines: { checked: (text: string): object => ({ parsed: (data = parse(text)) }) },
  });
  // Some pages close with a longer rule, such as `----`.
  return { data, text: body.slice(end + 1).replace(/^[-+]+[ \t]*\n?/, '') };
}

function refusal(file: string, line: number, message: string, hint: string): CmdrefError {
  return new CmdrefError({ id: 'invalid-front-matter', file, line, message, hint });
}
