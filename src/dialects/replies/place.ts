import type { Command } from '../../model/command.ts';
import type { Place } from '../../model/diagnostic.ts';
import type { Protocol } from '../../model/replies.ts';
import { returnSections } from './section.ts';
import { protocolNamed } from './statements.ts';

/** Where a command's replies are written: in `replies`, or else in its page's return section. */
export function placeOfReplies({ replies, page, origin }: Command, protocol: Protocol): Place {
  const passage = replies?.[protocol];
  if (passage) return { file: passage.file, line: passage.line };
  if (!page) return origin;
  const sections = returnSections(page.text);
  const section = sections.find(({ title }) => protocolNamed(title) === protocol) ?? sections[0];
  return { file: page.file, line: page.line + (section?.row ?? 0) };
}
