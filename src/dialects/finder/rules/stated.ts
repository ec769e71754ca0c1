// What someone has stated: in the config file, in metadata, or in a page's front matter.
import type { PageRule } from '../../../model/account.ts';
import type { Candidate } from '../candidate.ts';
import { isSpelledAsName } from '../spelling.ts';
import { type Rule, section, table } from './rule.ts';
import { hasOwnSyntax, isInReference, isKnown, isMostOf, type Surroundings } from './signs.ts';

const CONFIG = 'cmdref.config.yaml';
const METADATA = { 'commands.json': '{ "JARPUT": { "arity": 2 } }' };
const PAGE = { 'commands/jarput.md': section('JARPUT', '#') };
const FILLING = { [CONFIG]: 'corrections: { FILL: { text: "README.md#filling" } }' };
const EACH_HEADING = { [CONFIG]: 'layout: { pages: [{ path: a.md, each: heading, depth: 2 }] }' };

export const ignored: Rule<Surroundings> = {
  id: 'ignored',
  reason: 'A correction in the config file says that it is no command.',
  verdict: 'other',
  test: (candidate, { isIgnored }) => isIgnored(candidate),
  examples: {
    yes: [{ [CONFIG]: 'corrections: { JARPUT: { ignore: true } }', ...PAGE }],
    no: [{ [CONFIG]: 'corrections: { JARGET: { ignore: true } }', ...PAGE }],
  },
};

export const corrected: Rule<Surroundings> = {
  id: 'correction',
  reason: 'A correction in the config file states it.',
  verdict: 'command',
  test: ({ isCorrected }) => isCorrected === true,
  examples: {
    yes: [{ ...FILLING, 'README.md': '# J\n\n## Filling ◀\n\nFills.' }],
    no: [{ ...FILLING, 'README.md': '## Filling\n\nFills.\n\n## FAQ ◀' }],
  },
};

export const statedInLayout: Rule<Surroundings> = {
  id: 'layout-rule',
  reason: 'A rule under layout.pages in the config file says that each of its kind is a command.',
  verdict: 'command',
  test: (candidate) => candidate.file.stated.some((rule) => covers(rule, candidate)),
  examples: {
    yes: [
      { [CONFIG]: 'layout: { pages: [{ path: ref, each: file }] }', 'ref/fill.md': '# Fill\n\nFills.' },
      { ...EACH_HEADING, 'a.md': '# J\n\n## Fill ◀\n\nFills.' },
      {
        [CONFIG]: 'layout: { pages: [{ path: a.md, each: row }] }',
        'a.md': '- fill: Fills. ◀\n- pour: Pours.',
      },
    ],
    no: [{ ...EACH_HEADING, 'a.md': '## Fill\n\n### FAST ◀' }],
  },
};

function covers({ each, depth }: PageRule, candidate: Candidate): boolean {
  if (candidate.shape === 'page') return each === 'file' && !candidate.file.isIndex;
  return candidate.shape === 'heading'
    ? each === 'heading' && depth === candidate.heading.depth
    : each === 'row';
}

export const frontMatter: Rule<Surroundings> = {
  id: 'front-matter',
  reason: "The page's front matter states it.",
  verdict: 'command',
  test: (candidate) => candidate.shape === 'page' && candidate.isDefined,
  examples: {
    yes: [{ 'commands/jarput.md': '---\ntitle: JARPUT\ngroup: jar\n---\nFills.' }],
    no: [{ 'docs/intro.md': '---\ntitle: Intro\ngroup: basics\n---\n## Commands\n\nHello.' }],
  },
};

export const pageInMetadata: Rule<Surroundings> = {
  id: 'page-in-metadata',
  reason: "The metadata has the name of the file or of its title, and the file lies among commands' pages.",
  verdict: 'command',
  test: (candidate, around) => {
    if (candidate.shape !== 'page' || !isKnown(candidate, around)) return false;
    const { known, count } = around.siblings(candidate);
    const isAmongPages = candidate.file.folder !== undefined || (known > 1 && isMostOf(known, count));
    return isAmongPages || candidate.spelling === 'dotted' || candidate.syntax !== undefined;
  },
  examples: {
    yes: [{ ...METADATA, 'commands/jarput.md': 'Fills.' }],
    no: [{ 'commands.json': '{ "INFO": {} }', 'docs/info.md': '# About us\n\nWho we are.' }],
  },
};

export const nameInMetadata: Rule<Surroundings> = {
  id: 'name-in-metadata',
  reason: 'The metadata has its name.',
  verdict: 'command',
  test: (candidate, around) => {
    if (candidate.shape === 'page' || !isKnown(candidate, around) || !candidate.hasText) return false;
    // Beside DISK, a heading MEMORY is no command's.
    const { known, named } = around.siblings(candidate);
    const isListed =
      candidate.shape === 'heading'
        ? isInReference(candidate) && 2 * known > named
        : candidate.topic === 'commands';
    return (
      isSpelledAsName(candidate) && (isListed || candidate.spelling === 'dotted' || hasOwnSyntax(candidate))
    );
  },
  examples: {
    yes: [
      { ...METADATA, 'README.md': '# J\n\n## JARPUT ◀\n\nFills.' },
      { ...METADATA, 'README.md': table('Command | Description', 'JARPUT | Fills. ◀') },
    ],
    no: [{ ...METADATA, 'docs/tour.md': '# Tour\n\n## JARPUT ◀\n\nTry it.' }],
  },
};
