// The data of "My server". It is in files of its own, so that no page depends on the other commands.
import { serverTargets } from '../../grammar/server-target.ts';
import { everyNode } from '../../model/argument.ts';
import type { Catalog } from '../../model/catalog.ts';
import { compareText } from '../../model/command.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { fileOf, routes } from '../../model/urls.ts';
import { compareVersions, fullVersion } from '../../model/version.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { unique } from '../../text/data.ts';
import { hashOfData } from '../../system/hash.ts';
import type { Fingerprints } from './fingerprints.ts';

/** Whether there is anything to choose. */
export function hasPicker({ commands, compatibility }: FinishedReference): boolean {
  return compatibility.length > 0 || commands.some((command) => versionsIn([command]).length > 0);
}

export function myServerProducts(reference: FinishedReference, { ofFacts }: Fingerprints): Product[] {
  const { commands, compatibility } = reference;
  if (!hasPicker(reference)) return [];
  return [
    fileProduct(
      fileOf(routes.catalog),
      () => JSON.stringify(catalogOf(reference)),
      () =>
        hashOfData(
          'catalog',
          ofFacts(commands),
          compatibility.map(({ name }) => name),
        ),
    ),
    ...compatibility.map((server, index) =>
      fileProduct(fileOf(routes.serverSupport(index)), () => {
        const targetOf = serverTargets(server);
        return JSON.stringify(commands.map((command) => [command.name, targetOf(command)]));
      }),
    ),
  ];
}

function catalogOf({ commands, compatibility }: FinishedReference): Catalog {
  const byModule = Map.groupBy(commands, ({ module }) => module ?? '');
  const modules = [...byModule]
    .map(([name, members]) => ({ name, versions: versionsIn(members) }))
    .filter(({ name, versions }) => name !== '' && versions.length > 0)
    .sort((a, b) => compareText(a.name, b.name));
  const names = new Set(commands.map(({ name }) => name));
  const replacements = commands.flatMap((old) => successorsOf(old, names).map((name) => ({ name, old })));
  const replaced = Map.groupBy(replacements, ({ name }) => name);
  return {
    versions: versionsIn(byModule.get('') ?? []),
    modules,
    servers: compatibility.map(({ name }) => name),
    commands: commands.map(({ name, slug, since, deprecatedSince, module }) => ({
      name,
      slug,
      since,
      deprecatedSince,
      module,
      replaces: replaced.get(name)?.map(({ old }) => old.name),
    })),
  };
}

/** The release lines that brought something, such as 6.2, newest first. */
function versionsIn(commands: FinishedCommand[]): string[] {
  const written = commands.flatMap(({ since, history, arguments: list }) => [
    since,
    ...history.map(({ version }) => version),
    ...everyNode(list).map((argument) => argument.since),
  ]);
  const lines = written.flatMap((version) => /^\d+\.\d+/.exec(fullVersion(version ?? ''))?.[0] ?? []);
  return unique(lines).sort((a, b) => compareVersions(b, a));
}

/** Words that start to tell how to call the replacement, as in "`SET` with the `GET` option". */
const HOW_TO_CALL = /\s(with|using|and its)\s/;

/** The commands that `replaced_by` names. A keyword of theirs may be spelled as a command is, and is left out. */
function successorsOf({ name, replacedBy = '' }: FinishedCommand, names: Set<string>): string[] {
  const [subject = ''] = replacedBy.split(HOW_TO_CALL);
  const spans = [...subject.matchAll(/`([^`]+)`/g)].map(([, code = '']) => code.toUpperCase());
  return unique(spans.filter((span) => names.has(span) && span !== name));
}
