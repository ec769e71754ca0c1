import { posix } from 'node:path';
import type { Document } from '../../model/document.ts';
import { decisionOf } from '../finder/account.ts';
import type { RowCandidate } from '../finder/candidate.ts';
import type { Found } from '../finder/find.ts';
import { formsOf } from '../finder/sections.ts';
import type { PagePlace } from '../layouts/layout.ts';
import { HEADING_SYNTAX, ROW_SYNTAX, writtenSyntax } from '../syntax-line/written.ts';
import type { CommandText } from './add-pages.ts';
import { groupNameIn, groupOfFolder, groupOfSection, groupOfTitle } from './group-folders.ts';
import { pageOf, remainderOf } from './shared-file.ts';
import type { Placed } from './placed.ts';

/** Where commands are spread over several files or folders, each of those is a group. */
interface Spread {
  place: PagePlace;
  isAmongFiles: boolean;
  isAmongFolders: boolean;
}

/** The text of each command in a file, with what its place says of it. */
export function commandTexts({ file, stem, commands }: Placed, found: Found, spread: Spread): CommandText[] {
  const around = spread.isAmongFolders ? groupAround(spread.place) : undefined;
  const ofFile = spread.isAmongFiles ? groupOfTitle(file.page, stem) : undefined;
  const ofFolder = groupOfFolder(stem) ?? around;
  const taken = formsOf(commands, found.sections);

  return commands.map((candidate): CommandText => {
    const { name } = candidate;
    const judgement = found.firstJudgements.get(candidate);
    const final = found.judgements.get(candidate);
    const deciding = final?.verdict === 'command' ? final : judgement;
    const row = candidate.shape === 'row' ? candidate : found.tableRows.get(name);
    const common = { name, since: row?.since, reasoning: deciding && decisionOf(candidate, deciding) };
    const forms = found.sections.get(candidate);
    if (forms) {
      const group = groupOfSection(file.page, forms[0].above) ?? row?.group ?? ofFile ?? ofFolder;
      const head =
        forms.length > 1 || (forms[0].candidate.isShared && candidate.syntax) ? 'forms' : 'section';
      return { ...common, page: pageOf(file.page, forms), head, group };
    }
    if (candidate.shape === 'row')
      return {
        ...common,
        page: pageOfRow(candidate),
        head: 'section',
        group: candidate.group ?? ofFile ?? ofFolder,
      };
    const page = taken.length > 0 ? (remainderOf(file.page, taken) ?? { ...file.page, text: '' }) : file.page;
    // Only a line in the title has no rule of its own. Any other is found again when the page's head is lifted.
    const inTitle = candidate.syntax &&
      !candidate.syntax.rule && { ...candidate.syntax, rule: HEADING_SYNTAX };
    const titled = inTitle ? { ...page, syntax: writtenSyntax(page, inTitle) } : page;
    return { ...common, page: titled, head: 'file', group: ofFolder ?? row?.group };
  });
}

/** `docs/bucket/commands` is the group `bucket`, and `docs/hash-commands` the group `hash`. */
function groupAround({ folder = '' }: PagePlace): string | undefined {
  const parent = posix.basename(posix.dirname(folder));
  return (
    groupNameIn(posix.basename(folder)) ??
    (/^(\.|docs?|content)$/.test(parent) ? undefined : groupNameIn(parent))
  );
}

/** The file stays whole, so the page has none of its anchors. */
function pageOfRow({ file: { page }, text, textRow, syntax }: RowCandidate): Document {
  const written = syntax && writtenSyntax(page, { ...syntax, rule: ROW_SYNTAX });
  return { ...page, text, line: page.line + textRow, frontMatter: {}, sharedAnchors: [], syntax: written };
}
