import type { Element, Root } from 'hast';
import { looksLikeSession } from '../../grammar/calls/session.ts';
import { shortExample } from '../../grammar/calls/short-example.ts';
import type { Grammar } from '../../model/command.ts';
import type { CommandText } from '../page-data.ts';
import { explainArguments } from './arguments/explain.ts';
import type { RowContext } from './arguments/rows.ts';
import type { Section } from './sections.ts';
import { element, elementsIn, textIn } from './tree.ts';

/** Reads a command's text for what the first screen needs, and joins it to the grammar. It changes the tree. */
export function readCommandText(
  tree: Root,
  sections: Section[],
  command: Grammar,
  context: RowContext,
): CommandText {
  const ofKind = (wanted: Section['kind']): Section[] => sections.filter(({ kind }) => kind === wanted);
  const filled = (wanted: Section['kind']): Element | undefined =>
    ofKind(wanted).some(({ blocks }) => blocks.length > 0) ? ofKind(wanted)[0]?.heading : undefined;
  const anchorAt = (node: Element | undefined, id: string): string | undefined => {
    if (typeof node?.properties.id === 'string') return node.properties.id;
    if (node) tree.children.splice(tree.children.indexOf(node), 0, element('span', { id }, []));
    return node && id;
  };
  const seeAlso = elementsIn(ofKind('see-also').flatMap(({ blocks }) => blocks));
  const sessions = new Set(elementsIn(tree.children).filter(isSession));
  const firstSession = sections
    .flatMap(({ blocks }) => blocks)
    .find((block) => sessions.size > 0 && elementsIn([block]).some((node) => sessions.has(node)));
  return {
    example: shortExample(command, [...sessions].map(textIn)),
    ...explainArguments(tree, sections, command, context),
    replyAnchor: anchorAt(filled('reply'), '_reply'),
    exampleAnchor: anchorAt(filled('examples') ?? firstSession, '_example'),
    seeAlso: seeAlso.flatMap(({ properties: { href } }) => (typeof href === 'string' ? [href] : [])),
  };
}

function isSession(node: Element): boolean {
  if (node.tagName !== 'code') return false;
  return (
    /cli$/.test(String(node.properties.className)) ||
    (textIn(node).includes('\n') && looksLikeSession(textIn(node)))
  );
}
