import {
  type Exchange,
  isRemark,
  isShellLine,
  looksLikeSession,
  readSession,
  type Session,
  switchesToResp3,
} from '../grammar/calls/session.ts';
import type { Place } from '../model/diagnostic.ts';
import type { Passage } from '../model/document.ts';
import type { Shown } from '../model/example.ts';
import { codeFence } from '../text/escape.ts';
import type { Edit } from './edits.ts';
import { findNodes } from './nodes.ts';
import { parseMarkdown } from './parse.ts';

const RECORDED = 'title="Output from ';
/** After the language of a block, it makes the block a transcript: "cli transcript". */
export const TRANSCRIPT_MARK = 'transcript';

/** How redis-cli prints the types that only RESP3 has. */
const RESP3_OUTPUT = [
  // 1# "field" => "value", 1~ "member"
  /^[\s\d)]*\d[#~] /,
  // (double) 3, 1) (true)
  /^[\s\d)]*\((double|true|false|big number|empty hash|empty set)\)/,
];
/** A call stands after a prompt's `>`, which may follow those of a few block quotes. */
const MOST_MARKS_BEFORE_CALL = 8;

/** A `cli` block or a transcript of a finished page. */
export interface Example extends Shown {
  /** The block's text. */
  code: string;
  /** The block's language, in lower case. */
  language: string;
  /** Where the source has the call at this index. */
  placeOf: (index: number) => Place;
  /** The edit that puts each reply under its call. */
  withOutput: (replies: string[], server: string) => Edit;
}

/** A glance that needs no parse. It may be wrong about a fence that is only quoted. */
export function hasCliBlock(body: string, kind?: 'recorded'): boolean {
  return kind ? body.includes(`cli ${RECORDED}`) : /(```|~~~) *cli\b/.test(body);
}

export function findExamples(body: string, source: Passage): Example[] {
  if (!/[`~] *cli\b|>/.test(body)) return [];
  const lineOf = callFinder(source);
  return findNodes(parseMarkdown(body), 'code').flatMap(({ node, start, end }): Example[] => {
    const language = node.lang?.toLowerCase() ?? '';
    // `redis-cli` marks a block that is only to be looked at.
    const isTranscript = /^(redis-)?cli$/.test(language)
      ? node.meta === TRANSCRIPT_MARK
      : looksLikeSession(node.value, language);
    if (language !== 'cli' && !isTranscript) return [];
    const session = readSession(node.value);
    const exchanges = session.exchanges.filter(({ call }) => call !== '');
    if (exchanges.length === 0) return [];

    const withOutput = (replies: string[], server: string): Edit => {
      const indent = body.slice(body.lastIndexOf('\n', start - 1) + 1, start).replace(/[^>\s]/g, ' ');
      const info = `cli ${RECORDED}${server.replace(/[^\w .+-]/g, '')}"`;
      return {
        start,
        end,
        text: codeFence(info, withReplies(session, replies)).replaceAll('\n', `\n${indent}`),
      };
    };
    const lines = exchanges.map(lineOf);
    const cliKind = node.meta?.startsWith(RECORDED) ? 'recorded' : 'calls';
    return [
      {
        kind: isTranscript ? 'transcript' : cliKind,
        code: node.value,
        language,
        calls: exchanges.map(({ call }) => call),
        replies: exchanges.map(({ output }) => withoutRemarks(output)),
        remarks: remarksBefore(session),
        needsOthers: isTranscript && needsOthers(session),
        startsInResp3: isTranscript && startsInResp3(session),
        placeOf: (index) => ({ file: source.file, line: lines[index] }),
        withOutput,
      },
    ];
  });
}

/** Rewrites move lines, so each call is looked for in the source, on from the one before. */
function callFinder({ text, line }: Passage): (exchange: Exchange) => number {
  const rowsOf = rowsByCall(text);
  let searched = 0;
  return ({ typed, comment }) => {
    const rows = rowsOf.get((typed + comment).split('\n')[0]?.trim() ?? '') ?? [];
    let found = rows.pop();
    while (found !== undefined && found < searched) found = rows.pop();
    if (found !== undefined) searched = found + 1;
    return line + Math.max(0, searched - 1);
  };
}

/** The rows, last first, on which each text stands alone or after a `>`, as `GET k` does in `redis> GET k`. */
function rowsByCall(text: string): Map<string, number[]> {
  const rowsOf = new Map<string, number[]>();
  for (const [row, written] of [...text.split('\n').entries()].reverse()) {
    let rest = written.trim();
    for (let marks = 0; rest !== '' && marks <= MOST_MARKS_BEFORE_CALL; marks++) {
      const rows = rowsOf.get(rest) ?? [];
      rows.push(row);
      rowsOf.set(rest, rows);
      rest = rest.includes('>') ? rest.slice(rest.indexOf('>') + 1).trim() : '';
    }
  }
  return rowsOf;
}

/** Blank lines and comments stay. Output that the author wrote gives way to the real one. */
function withReplies({ opening, exchanges }: Session, replies: string[]): string {
  const hasOutput = ![...opening, ...exchanges.flatMap(({ output }) => output)].every(isRemark);
  const waiting = [...replies];
  const lines = exchanges.flatMap(({ prompt, typed, comment, call, output }) => [
    `${prompt}${typed.trim()}${comment}`,
    ...(call === '' ? [] : [waiting.shift() ?? '']),
    ...(hasOutput ? [] : output),
  ]);
  return [...(hasOutput ? [] : opening), ...lines].join('\n');
}

/** The author's blank lines and comments stand after the reply. */
function withoutRemarks(output: string[]): string {
  return output.slice(0, output.findLastIndex((line) => !isRemark(line)) + 1).join('\n');
}

/** For each call, the comments from the call before it to the end of its own reply. */
function remarksBefore({ opening, exchanges }: Session): string[] {
  let above = opening;
  return exchanges.flatMap(({ typed, comment, call, output }) => {
    if (call === '') {
      above = [...above, typed, ...output];
      return [];
    }
    const said = [...above.filter(isRemark), comment, output[0] ?? ''].join('\n');
    above = output;
    return [said];
  });
}

/** It was started as `redis-cli -3`, or shows a type of RESP3 before any `HELLO 3`. */
function startsInResp3({ opening, exchanges }: Session): boolean {
  if (opening.some((line) => isShellLine(line) && /\s-3\b/.test(line))) return true;
  const isResp3 = (line: string): boolean => RESP3_OUTPUT.some((pattern) => pattern.test(line));
  const first = exchanges.find(({ call, output }) => switchesToResp3(call) || output.some(isResp3));
  return first !== undefined && !switchesToResp3(first.call);
}

/** Several prompts mean several clients or servers. A shell command in between is beyond us too, and so is raw output. */
function needsOthers({ opening, exchanges }: Session): boolean {
  if (opening.some((line) => isShellLine(line) && /\s--(raw|csv|json)\b/.test(line))) return true;
  const prompts = exchanges.map(({ prompt }) => prompt.replace(/\[\d+\]|\(TX\)|[\s$]/g, ''));
  return new Set(prompts).size > 1 || exchanges.some(({ output }) => output.some(isShellLine));
}
