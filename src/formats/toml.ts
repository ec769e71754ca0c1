import { parse, TomlError } from 'smol-toml';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';

const STRING_OR_VERSION =
  /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*|(?<=[=[,] {0,8})(\d+\.\d*0)(?=\s*(?:[,\]}#]|$))/gm;

export function parseToml(text: string, start: { file: string; line: number }): unknown {
  // A version such as 7.10 must not become the number 7.1.
  const quoted = text.replace(STRING_OR_VERSION, (found, version?: string) =>
    version ? `"${version}"` : found,
  );
  try {
    // The round trip turns dates into text, as in the other formats.
    return JSON.parse(
      JSON.stringify(parse(quoted, { maxDepth: LIMITS.dataLevels })),
      (_key, value: unknown) =>
        typeof value === 'string' && !text.includes(value)
          ? value.replace(/(?<=\d\d:\d\d:\d\d)\.000/, '')
          : value,
    );
  } catch (error) {
    const at = error instanceof TomlError ? error : undefined;
    const cause = messageOf(error).split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new CmdrefError({
      id: 'invalid-front-matter',
      file: start.file,
      line: start.line + (at?.line ?? 1) - 1,
      column: at?.column,
      message: `This is not valid TOML: ${cause}.`,
      hint: 'Each line is key = value, with text in quotes.',
    });
  }
}
