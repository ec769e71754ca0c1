import type { Element, ElementContent } from 'hast';
import { listOf, textOf } from '../text/data.ts';
import { looksLikeSession, readSession } from '../grammar/calls/session.ts';
import { highlight } from './highlight.ts';
import { element, isElement, textIn } from './tree.ts';

/** A `<pre>` becomes highlighted code, or a terminal if it holds a session. Scripts add the buttons. */
export function codeBlock(pre: Element): Element {
  const inner = pre.children.find((child) => isElement(child, 'code'));
  const language = (textOf(listOf(inner?.properties.className)[0]) ?? '')
    .replace('language-', '')
    .toLowerCase();
  const code = textIn(pre).replace(/\n$/, '');
  const isSession = language === 'cli' || language === 'redis-cli' || looksLikeSession(code);
  const content: ElementContent[] = isSession
    ? session(code)
    : [{ type: 'raw', value: highlight(code, language) }];
  const title = inner?.properties.title;
  return element('figure', { className: isSession ? ['code', 'terminal'] : ['code'] }, [
    element('pre', {}, [element('code', {}, content)]),
    ...(typeof title === 'string' ? [element('figcaption', {}, [title])] : []),
  ]);
}

function session(code: string): ElementContent[] {
  return readSession(code).flatMap(({ prompt, text }, index): ElementContent[] => [
    { type: 'text', value: index === 0 ? '' : '\n' },
    ...(prompt === undefined
      ? [element('samp', {}, [text])]
      : [element('span', { className: ['prompt'] }, [prompt]), element('kbd', {}, [text])]),
  ]);
}
