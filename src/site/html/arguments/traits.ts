import type { Element } from 'hast';
import { type ArgumentNode, placeholderOf, withUnseenGroups } from '../../../grammar/argument-nodes.ts';
import { describeType } from '../../../grammar/glossary.ts';
import type { Support } from '../../../model/support.ts';
import { unique } from '../../../text/data.ts';
import { element } from '../tree.ts';

/** What the metadata knows of an argument, in a few words each. */
export interface Traits {
  /** What the syntax line does not tell. */
  news: string[];
  /** Optional, repeatable. */
  use: string[];
  /** The servers that lack it. */
  lacking: string[];
}

export function traitsOf(node: ArgumentNode, support: Support[]): Traits {
  const { type, untyped, token } = node.argument;
  const around = withUnseenGroups(node).map(({ argument }) => argument);
  const since = around.find((one) => one.since)?.since;
  const deprecated = around.find((one) => one.deprecatedSince)?.deprecatedSince;
  const placeholder = placeholderOf(node);
  const isPlain = untyped || type === 'string' || placeholder?.toLowerCase().includes(describeType({ type }));
  // A word in the middle of an optional clause is not optional itself, but the word that opens it is.
  const opened = withUnseenGroups(node).filter((outer) => opens(node, outer));
  const isOptional = opened.some(({ argument }) => argument.optional);
  return {
    news: [
      placeholder && !isPlain && describeType({ type }),
      since && `since ${since}`,
      deprecated && `deprecated in ${deprecated}`,
    ].filter(isText),
    use: [isOptional && 'optional', opened.some(({ argument }) => argument.multiple) && 'repeatable'].filter(
      isText,
    ),
    lacking: support
      .filter(({ lacks }) => token && lacks.includes(token.toUpperCase()))
      .map(({ server }) => `Not in ${server}`),
  };
}

/** The small type for some arguments that share a line. `said` is what the source tells there already. */
export function smallType(nodes: ArgumentNode[], support: Support[], said = ''): Element[] {
  const all = nodes.map((node) => ({
    word: [node.argument.token, placeholderOf(node)].filter(Boolean).join(' '),
    ...traitsOf(node, support),
  }));
  const words = unique(all.map(({ word }) => word));
  const gathered = (kind: keyof Traits): string[] =>
    unique(all.flatMap((traits) => traits[kind])).map((trait) => {
      const having = unique(all.filter((traits) => traits[kind].includes(trait)).map(({ word }) => word));
      return having.length === words.length ? trait : `${having.join(', ')}: ${trait}`;
    });
  const isNew = (trait: string): boolean =>
    !said.toLowerCase().includes(trait.startsWith('since') ? '(since' : trait);
  const plain = [...gathered('news'), ...(all[0]?.use ?? [])].filter(isNew);
  return [
    ...(plain.length > 0 ? [element('small', { className: ['traits'] }, [` ${plain.join(' · ')}`])] : []),
    ...gathered('lacking').map((mark) => element('small', { className: ['lacking'] }, [` ${mark}`])),
  ];
}

function opens(node: ArgumentNode, outer: ArgumentNode): boolean {
  const { parent } = node;
  if (node === outer || !parent) return node === outer;
  return (parent.argument.type === 'oneof' || parent.children[0] === node) && opens(parent, outer);
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
