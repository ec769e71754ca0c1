import { CmdrefError } from '../../model/diagnostic.ts';
import type { Source } from '../../sources/source.ts';
import { plural } from '../../text/data.ts';

/** A place that could hold the reference, and the commands that it has. */
export interface Candidate {
  path: string;
  files: string[];
  names: Set<string>;
}

/** Other people's code, data for tests, built files and older copies. */
const ASIDE = new RegExp(
  `(^|/)(${[
    '_?vendor(ed)?|third[-_]?party|3rd[-_]?party|deps|dependencies|extern(al)?|submodules|bower_components|site-packages|v?env',
    '(.*[-_.])?(tests?|testing|specs?)|__\\w+__|test[-_]?data|(.*[-_])?(fixtures?|mocks?|snapshots?)|e2e|fuzz|bench(marks?)?',
    'examples?|samples?|demos?|templates?|archetypes',
    'build|dist|out|target|bin|obj|_site|_build|_deps|tmp|coverage',
    'versioned_docs|i18n|locales?|translations?|archived?|blog',
  ]
    .join('|')
    .replaceAll('.*', '[^/]*')})/`,
  'i',
);
const LANGUAGE =
  /(?<=^|[/._-])(zh([-_](cn|tw|hans|hant))?|cn|ja|jp|ko|kr|ru|de|fr|es|pt([-_]br)?|it|tr|vi)(?=[/.]|$)/i;

/** Whether a file lies where a repository keeps what is not its own reference. */
export function isAside(path: string): boolean {
  return ASIDE.test(path);
}

/** `README-CN.md` and `docs/zh/commands` are left out where the same is there in another language. */
export function withoutTranslations<T extends { path: string }>(all: T[]): T[] {
  const skeleton = (path: string): string =>
    path
      .replace(LANGUAGE, '')
      .replace(/(?<=^|[/._-])en([-_]us)?(?=[/.]|$)/i, '')
      .replace(/[/._-]/g, '');
  const originals = new Set(all.filter(({ path }) => !LANGUAGE.test(path)).map(({ path }) => skeleton(path)));
  return all.filter(({ path }) => !LANGUAGE.test(path) || !originals.has(skeleton(path)));
}

export function ambiguous(source: Source, what: 'pages' | 'metadata', candidates: Candidate[]): CmdrefError {
  const listed = candidates.map(({ path, names }) => `${path || '.'} (${plural(names.size, 'command')})`);
  return new CmdrefError({
    id: 'source',
    file: source.name,
    message: `More than one place could hold the ${what} of the commands: ${listed.join(', ')}.`,
    hint: `Name one, or several, in cmdref.config.yaml: "layout: { ${what}: ${candidates[0]?.path || '.'} }". Or build one subfolder with --path DIR.`,
  });
}
