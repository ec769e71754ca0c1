import type { Place } from '../model/diagnostic.ts';
import type { Passage } from '../model/document.ts';
import { codeFence } from '../text/escape.ts';
import { readSession } from '../grammar/calls/session.ts';
import type { Edit } from './edits.ts';
import { findNodes } from './nodes.ts';
import { parseMarkdown } from './parse.ts';

/** A `cli` block of a finished page. */
export interface Example {
  calls: string[];
  /** Where the source has one of its calls. */
  placeOf: (call: string) => Place;
  /** The edit that puts each reply under its call. */
  withOutput: (replies: string[], server: string) => Edit;
}

export function findExamples(body: string, source: Passage): Example[] {
  if (!/[`~] *cli\b/.test(body)) return [];
  const written = source.text.split('\n').map((line) => line.trimEnd());
  let searched = 0;
  const blocks = findNodes(parseMarkdown(body), 'code').filter(({ node }) => node.lang === 'cli');
  return blocks.flatMap(({ node, start, end }) => {
    const session = readSession(node.value);
    const isCall = ({ prompt, text }: (typeof session)[number]): boolean =>
      prompt !== undefined && text.trim() !== '';
    const calls = session.filter(isCall).map(({ text }) => text.trim());
    // Rewrites move lines, so each call is looked for in the source, on from the one before.
    const lineNumbers = calls.map((call) => {
      const found = written.findIndex(
        (line, index) =>
          index >= searched && line.endsWith(call) && /(^|>)\s*$/.test(line.slice(0, -call.length)),
      );
      searched = Math.max(searched, found + 1);
      return source.line + Math.max(0, searched - 1);
    });
    const withOutput = (replies: string[], server: string): Edit => {
      const waiting = [...replies];
      // Blank lines and comments stay. Output that the author wrote gives way to the real one.
      const hasOutput = session.some((line) => !isCall(line) && !/^\s*(#|$)/.test(line.text));
      const kept = hasOutput ? session.filter(isCall) : session;
      const lines = kept.map((line) =>
        isCall(line) ? `${line.prompt}${line.text.trim()}\n${waiting.shift()}` : line.text,
      );
      const indent = body.slice(body.lastIndexOf('\n', start - 1) + 1, start).replace(/[^>\s]/g, ' ');
      const title = `Output from ${server.replace(/[^\w .+-]/g, '')}`;
      return {
        start,
        end,
        text: codeFence(`cli title="${title}"`, lines.join('\n')).replaceAll('\n', `\n${indent}`),
      };
    };
    const placeOf = (call: string): Place => ({ file: source.file, line: lineNumbers[calls.indexOf(call)] });
    return calls.length === 0 ? [] : [{ calls, placeOf, withOutput }];
  });
}
