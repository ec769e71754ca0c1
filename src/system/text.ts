import { isUtf8 } from 'node:buffer';
import { lineAt } from '../text/data.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { isLfsPointer, lfsProblem } from './lfs.ts';
import { MARKDOWN } from '../model/urls.ts';
import { fromUtf8 } from './utf8.ts';

/** The one place where bytes become text: UTF-8 or UTF-16, any line ends, never a guess. */
export function decodeText(bytes: Uint8Array, file: string): string {
  // A command can do without its page, but a site cannot do without its metadata.
  if (isLfsPointer(bytes))
    throw new CmdrefError(lfsProblem(file, MARKDOWN.test(file) ? 'skipped-file' : 'source'));
  const encoding = encodingOf(bytes);
  const text =
    encoding === 'utf-8' && isUtf8(bytes) ? fromUtf8(bytes) : decodeStrictly(bytes, encoding, file);
  if (text.includes('\0')) throw hasNul(text, file);
  return withPlainLineEnds(text.replace(/^\ufeff+/, ''));
}

function decodeStrictly(bytes: Uint8Array, encoding: string, file: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw notText(new TextDecoder(encoding).decode(bytes), file, encoding);
  }
}

function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of the first ASCII character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

function hasNul(text: string, file: string): CmdrefError {
  return new CmdrefError({
    id: 'encoding',
    file,
    line: lineAt(text, text.indexOf('\0')),
    message: 'The file has a NUL character (U+0000).',
    hint: 'Remove it. If there are many, the file is damaged, binary or UTF-32.',
  });
}

function notText(text: string, file: string, encoding: string): CmdrefError {
  return new CmdrefError({
    id: 'encoding',
    file,
    line: lineAt(text, text.indexOf('\ufffd')),
    message: `The file is not valid ${encoding.toUpperCase()} text.`,
    hint: 'Save it as UTF-8. From a Windows code page: iconv -f windows-1252 -t utf-8',
  });
}
