import type { Baseline } from '../../model/behaviour.ts';
import type { Compatibility } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { listedPart } from '../../model/listed.ts';
import type { Matrix, MatrixSection, MatrixServer } from '../../model/matrix.ts';
import { shownServers, supportFinder, type Tally, tallyOf, totalOf } from '../../model/support.ts';
import { routeOf } from '../../model/urls.ts';
import { plural } from '../../text/data.ts';
import { isInternal, isInternalName } from './internal.ts';

export function matrixOf(reference: FinishedReference): Matrix {
  const { compatibility, commands, groups, guides } = listedPart(reference);
  const servers = shownServers(compatibility);
  const finders = servers.map(supportFinder);
  const shown = commands.filter((command) => !isInternal(command));
  const members = Map.groupBy(shown, ({ group }) => group);
  const guideTitles = new Map(guides.map((guide) => [routeOf(guide), guide.title]));

  const sectionOf = ({ id, title }: { id: string; title: string }): MatrixSection => {
    const own = members.get(id) ?? [];
    return {
      id,
      title,
      tallies: finders.map((find) => tallyOf(own.map(find))),
      rows: own.map(({ name, slug }) => ({ name, slug, support: finders.map((find) => find({ name })) })),
    };
  };
  const summaryOf = (server: Compatibility): MatrixServer => {
    const tally = tallyOf(shown.map(supportFinder(server)));
    return {
      name: server.name,
      sentence: sentenceOf(server, tally),
      tally,
      extra: server.extra.filter((name) => !isInternalName(name)),
      inGuides: (server.examples?.differs ?? []).flatMap((found) => {
        const title = guideTitles.get(found.page);
        return title === undefined ? [] : [{ ...found, title }];
      }),
    };
  };
  return {
    method: methodOf(servers),
    servers: servers.map(summaryOf),
    sections: groups.map(sectionOf).filter(({ rows }) => rows.length > 0),
  };
}

/** "Kvrocks 2.14.0" where the product says the name, and otherwise "Old (Redis 7.0.15)". */
export function titleOf({ name, product }: Baseline): string {
  if (!product) return name;
  return product.toLowerCase().startsWith(name.toLowerCase()) ? product : `${name} (${product})`;
}

/** "Of 300 commands, Acme 2 matches Redis 8.8.0 in 280 and does not have 15. The other 5 were not tested." */
function sentenceOf(server: Compatibility, tally: Tally): string {
  const { full, partial, differs, missing, untried } = tally;
  const all = plural(totalOf(tally), 'command');
  const measure = server.baseline ? titleOf(server.baseline) : 'this reference';
  const findings = [
    full > 0 && `matches ${measure} in ${full}`,
    partial > 0 && `lacks options in ${partial}`,
    differs > 0 && `behaves differently in ${differs}`,
    missing > 0 && `does not have ${missing}`,
  ].filter((finding) => finding !== false);
  if (findings.length === 0) return `No command was tested on ${titleOf(server)}.`;
  const found = `Of ${all}, ${titleOf(server)} ${inWords(findings)}.`;
  if (untried === 0) return found;
  return `${found} The other ${untried === 1 ? 'one was' : `${untried} were`} not tested.`;
}

/** One sentence for each way in which some of the servers were examined. */
function methodOf(servers: Compatibility[]): string {
  const sentenceFor = ({ baseline, options, isBaseline }: Compatibility, names: string): string => {
    if (isBaseline)
      return `Calls were sent to ${names}, which is the baseline and was compared only with itself.`;
    if (baseline)
      return `The same calls were sent to ${names} and to ${titleOf(baseline)}, and the replies and the stored data were compared.`;
    if (options)
      return `Calls were sent to ${names}. There was no other server to compare with, so this reference’s examples and reply types stood in.`;
    return `The commands of ${names} are as listed in reply to \`COMMAND\`. This is not a test of behaviour.`;
  };
  const alike = Map.groupBy(servers, (server) => sentenceFor(server, ''));
  return [...alike.values()]
    .map((same) => same[0] && sentenceFor(same[0], inWords(same.map(({ name }) => name))))
    .join(' ');
}

/** "a, b and c". The formatter is made on use, since it is slow to load and most builds compare no server. */
function inWords(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
