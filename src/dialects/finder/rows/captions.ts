// What the paragraph before a list or a table says of it.
import type { Block } from '../../pages/outline.ts';
import { saysItWorks, type Topic, topicOf, topicWithin } from '../topics.ts';

/** A longer sentence is not the caption of what follows it. */
const LONGEST_CAPTION = 120;
const POINTS_AT_LIST = /\b(these|following) (\w+ )?commands\b|\bcommands (listed )?below\b/i;

/** The topic of a list that lies under `outer`, after the block `before`. */
export function topicAfter(before: Block | undefined, outer: Topic | undefined): Topic | undefined {
  if (outer === 'other' || before?.kind !== 'paragraph') return outer;
  const sentences = before.text.trim().split(/(?<=\.)\s/);
  // Any sentence may deny support, as "These commands are not supported." does. Only the last can announce a list.
  const about = sentences.find((sentence) => POINTS_AT_LIST.test(sentence)) ?? '';
  const stated = topicOf(about);
  const denies = outer === 'unsupported' || stated === 'unsupported';
  if (denies) return saysItWorks(about) ? 'maybe-unsupported' : 'unsupported';
  return stated === 'maybe-unsupported' ? stated : topicWithin(outer, captionIn(sentences));
}

/** A last sentence that leads on, such as "Coming soon:". */
function captionIn(sentences: string[]): string {
  const last = sentences.at(-1) ?? '';
  return last.length <= LONGEST_CAPTION && !/[.。]$/.test(last) ? last : '';
}
