import type { Element, ElementContent } from 'hast';
import { listOf, textOf } from '../../text/data.ts';
import { type Exchange, looksLikeSession, readSession } from '../../grammar/calls/session.ts';
import { highlight } from './highlight.ts';
import { element, isElement, textIn } from './tree.ts';

/** A `<pre>` becomes highlighted code, or a terminal if it holds a session. Scripts add the buttons. */
export function codeBlock(pre: Element): Element {
  const inner = pre.children.find((child) => isElement(child, 'code'));
  const language = (textOf(listOf(inner?.properties.className)[0]) ?? '')
    .replace('language-', '')
    .toLowerCase();
  const code = textIn(pre).replace(/^\n|\n$/g, '');
  const isSession = language === 'cli' || language === 'redis-cli' || looksLikeSession(code, language);
  // Lines that explain arguments hold anchors, so they stay as they are.
  const explains = inner?.children.some((child) => isElement(child) && 'dataExplains' in child.properties);
  let content = inner?.children ?? [];
  if (isSession) content = session(code);
  else if (!explains) content = [{ type: 'raw', value: highlight(code, language) }];
  const title = inner?.properties.title;
  return element('figure', { className: isSession ? ['code', 'terminal'] : ['code'] }, [
    element('pre', {}, [element('code', {}, content)]),
    ...(typeof title === 'string' ? [element('figcaption', {}, [title])] : []),
  ]);
}

function session(code: string): ElementContent[] {
  const { opening, exchanges } = readSession(code);
  const printed = (line: string): ElementContent[] => [element('samp', {}, [line])];
  const lines = [
    ...opening.map(printed),
    ...exchanges.flatMap((one) => [typedLine(one), ...one.output.map(printed)]),
  ];
  return lines.flatMap((line, index) => (index === 0 ? line : [{ type: 'text', value: '\n' }, ...line]));
}

function typedLine({ prompt, typed, comment, call }: Exchange): ElementContent[] {
  const remark = call === '' ? typed + comment : comment;
  return [
    element('span', { className: ['prompt'] }, [prompt]),
    ...(call === '' ? [] : [element('kbd', { dataCall: typed.trim() === call ? undefined : call }, [typed])]),
    ...(remark === '' ? [] : [element('span', { className: ['hljs-comment'] }, [remark])]),
  ];
}
