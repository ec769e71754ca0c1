import {
  type Exchange,
  isRemark,
  isShellLine,
  looksLikeSession,
  readSession,
  type Session,
} from '../grammar/calls/session.ts';
import type { Place } from '../model/diagnostic.ts';
import type { Passage } from '../model/document.ts';
import type { Shown } from '../model/example.ts';
import { codeFence } from '../text/escape.ts';
import type { Edit } from './edits.ts';
import { findNodes } from './nodes.ts';
import { parseMarkdown } from './parse.ts';

const RECORDED = 'title="Output from ';

/** A `cli` block or a transcript of a finished page. */
export interface Example extends Shown {
  /** The block's text. */
  code: string;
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
    const isTranscript = !/^(redis-)?cli$/.test(language) && looksLikeSession(node.value, language);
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
        calls: exchanges.map(({ call }) => call),
        replies: exchanges.map(({ output }) => withoutRemarks(output)),
        remarks: remarksBefore(session),
        needsOthers: isTranscript && needsOthers(session),
        placeOf: (index) => ({ file: source.file, line: lines[index] }),
        withOutput,
      },
    ];
  });
}

/** Rewrites move lines, so each call is looked for in the source, on from the one before. */
function callFinder({ text, line }: Passage): (exchange: Exchange) => number {
  const written = text.split('\n').map((one) => one.trimEnd());
  let searched = 0;
  return ({ typed, comment }) => {
    const first = (typed + comment).split('\n')[0]?.trim() ?? '';
    const found = written.findIndex(
      (one, index) =>
        index >= searched && one.endsWith(first) && /(^|>)\s*$/.test(one.slice(0, -first.length)),
    );
    searched = Math.max(searched, found + 1);
    return line + Math.max(0, searched - 1);
  };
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

/** Several prompts mean several clients or servers. A shell command in between is beyond us too, and so is RESP3 or raw output. */
function needsOthers({ opening, exchanges }: Session): boolean {
  if (opening.some((line) => isShellLine(line) && /\s(-3|--(raw|csv|json))\b/.test(line))) return true;
  if (exchanges.some(({ output }) => output.some((line) => /^\s*\d+[#~] /.test(line)))) return true;
  const prompts = exchanges.map(({ prompt }) => prompt.replace(/\[\d+\]|\(TX\)|[\s$]/g, ''));
  return new Set(prompts).size > 1 || exchanges.some(({ output }) => output.some(isShellLine));
}
