// What the paragraph before a list or a table says of it.
import type { Block } from '../../pages/outline.ts';
import { type Support, supportOpening, type Topic, topicWithin } from '../topics.ts';
import { withSingleSpaces } from '../../../text/escape.ts';

/** A longer sentence is not the caption of what follows it. */
const LONGEST_CAPTION = 120;
/** "These commands are currently ...", and what it goes on to say of them. */
const STATEMENT =
  /\b(?:these|following) (?:\w+ )?commands(?: below)?(?: are| is)?(?: currently| still| only)? (.*)/;
/** "We do not support these commands." */
const DENIAL_FIRST = /\bnot (yet )?(support|implement) (these|the following) (\w+ )?commands\W*$/;
/** After "not supported", these leave the denial whole. "By Redis" may be said of a server's own commands. */
const NO_CONDITION = /^( yet| for now| at all| because .*)?\W*$/;
/** After it, these show that the commands do work at other times. */
const CONDITION =
  /^ (by default|inside|within|when|while|unless|if|without)\b|\b(mode|multi|transactions?|scripts?)\b/;

/** "... (all else is unsupported):" is not about the list. */
const ABOUT_OTHERS = /\b((all|anything|everything) else|(all )?others (are|is))\b.*/;

/** The topic of a list that lies under `outer`, after the block `before`. */
export function topicAfter(before: Block | undefined, outer: Topic | undefined): Topic | undefined {
  if (outer === 'other' || before?.kind !== 'paragraph') return outer;
  const sentences = before.text
    .trim()
    .toLowerCase()
    .split(/(?<=\.)\s/);
  const caption = captionIn(sentences);
  // A caption has the last word on its list.
  const stated = caption ? supportStatedIn(caption) : sentences.map(supportStatedIn).find(Boolean);
  // The title and the sentence disagree.
  if (outer === 'unsupported') return stated === 'working' ? 'maybe-unsupported' : outer;
  const announced = topicWithin(outer, caption.replace(ABOUT_OTHERS, ''));
  return announced === 'unsupported' || stated === undefined || stated === 'working' ? announced : stated;
}

function supportStatedIn(sentence: string): Support | undefined {
  if (DENIAL_FIRST.test(sentence)) return 'unsupported';
  const opening = supportOpening(STATEMENT.exec(withSingleSpaces(sentence))?.[1] ?? '');
  if (!opening) return undefined;
  // "These commands work in Redis, but not here."
  if (opening.support === 'working') return /\bbut\b/.test(opening.rest) ? undefined : 'working';
  if (NO_CONDITION.test(opening.rest)) return opening.support;
  return CONDITION.test(opening.rest) ? undefined : 'maybe-unsupported';
}

/** A last sentence that leads on, such as "Coming soon:". */
function captionIn(sentences: string[]): string {
  const last = sentences.at(-1) ?? '';
  return last.length <= LONGEST_CAPTION && !/[.。]$/.test(last) ? last : '';
}
