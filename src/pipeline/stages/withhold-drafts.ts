import type { Memory } from '../../cache/unchanged-pages.ts';
import { joinFrontMatter, splitFrontMatter } from '../../formats/front-matter.ts';
import { quietly } from '../../model/diagnostic.ts';
import { isDraft, mayBeDraft } from '../../model/document.ts';
import { MARKDOWN } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { hashOf } from '../../system/hash.ts';
import { decodeText } from '../../system/text.ts';

/**
 * The source with each draft emptied. A file is read in many roles (a page, an include, a group's
 * description), and this way none of them can publish a draft's text.
 */
export function withholdDrafts(source: Source, memory: Memory): Source {
  return {
    ...source,
    read(path, limit) {
      const bytes = source.read(path, limit);
      if (!MARKDOWN.test(path)) return bytes;
      // A file that cannot be decoded or split is reported by whoever asked for it.
      const emptied = memory.recall(
        `draft-${hashOf(bytes)}`,
        () => quietly(() => emptiedDraft(bytes, path)) ?? '',
      );
      return emptied === '' ? bytes : Buffer.from(emptied);
    },
  };
}

function emptiedDraft(bytes: Uint8Array, path: string): string | undefined {
  const text = decodeText(bytes, path);
  if (!mayBeDraft(text)) return undefined;
  const page = splitFrontMatter(text, path);
  if (!isDraft(page)) return undefined;
  // A title in capitals may be all that tells which command the draft is for.
  const { title } = page.frontMatter;
  const isName = typeof title === 'string' && /^[A-Z][^a-z]*$/.test(title);
  return joinFrontMatter({ ...(isName && { title }), draft: true }, '');
}
