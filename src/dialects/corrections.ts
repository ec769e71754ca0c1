// The config file's `corrections`, as the last layer. Their `text` is read with the source's pages.
import { wordCount } from '../grammar/matcher/word-count.ts';
import { parseSyntax } from '../grammar/syntax/parse.ts';
import type { Correction, Corrections } from '../model/account.ts';
import type { Argument } from '../model/argument.ts';
import { commandName, isSubcommandOf } from '../model/command.ts';
import { attempt, CmdrefError, type Problem, type Report } from '../model/diagnostic.ts';
import { slugOf } from '../model/urls.ts';
import { docsPage } from '../system/paths.ts';
import { type Data, unique, withoutEmpty } from '../text/data.ts';
import { didYouMean, isPlainSlip } from '../text/near-match.ts';
import { emptyLayer, type Layer } from './layer.ts';
import { toWritten } from './merge/to-written.ts';

/** What the corrections change in the layers beneath them. */
export function correctionsLayer(corrections: Corrections, beneath: Layer[], report: Report): Layer {
  const layer: Layer = { ...emptyLayer(), ignored: [] };
  const names = unique(beneath.flatMap(({ entries }) => [...entries.keys()]));
  for (const [name, correction] of Object.entries(corrections)) {
    const { syntax, summary, group, ignore, origin } = correction;
    const exists = names.includes(name);
    if (ignore) {
      layer.ignored?.push(name);
      if (exists) layer.passedOver.push({ ...origin, ...IGNORED, name });
      else if (!isMentioned(name, beneath)) report(unused(name, correction, names, beneath));
      continue;
    }
    if (!exists && syntax === undefined) {
      report(unused(name, correction, names, beneath));
      continue;
    }
    if (!exists) reportSlip(name, correction, names, report);
    const takes = attempt(report, () => argumentsFrom(name, correction, names, beneath));
    const metadata = { ...withoutEmpty({ summary, group }), ...takes };
    if (Object.keys(metadata).length > 0) layer.entries.set(name, { metadata, origin, isCorrection: true });
  }
  return layer;
}

const IGNORED = {
  rule: 'ignored',
  reason: 'A correction in the config file says that it is no command.',
  isDoubtful: false,
  text: '',
};

/** The metadata that a correction's syntax line stands for. A `null` removes what lies beneath. */
function argumentsFrom(
  name: string,
  { syntax, origin }: Correction,
  names: string[],
  beneath: Layer[],
): Data {
  if (syntax === undefined) return {};
  const refusal = (problem: string, hint: string): CmdrefError =>
    new CmdrefError({ id: 'config', ...origin, message: `The syntax of ${name} ${problem}`, hint });

  const { arguments: list, fault } = parseSyntax(syntax, name);
  if (fault) throw refusal(`cannot be read. ${fault.message}`, `See ${docsPage('syntax')}.`);
  // "CLIENT KILL id" starts with CLIENT, and is still another command's line.
  const words = `${commandName(syntax)} `;
  const other = names.find((each) => isSubcommandOf(each, name) && words.startsWith(`${each} `));
  if (other) throw refusal(`is that of ${other}.`, `Put the correction under the name ${other}.`);

  return {
    arguments: toWritten(list, [], undefined),
    syntax: null,
    syntax_fmt: null,
    arguments_unknown: null,
    ...(contradictsArity(name, list, beneath) && { arity: null }),
  };
}

/** Whether a source's arity refuses calls that the arguments allow, or fixes a length that they do not. */
function contradictsArity(name: string, list: Argument[], beneath: Layer[]): boolean {
  const stated = beneath.map(({ entries }) => entries.get(name)?.metadata.arity).findLast(Boolean);
  if (stated === undefined) return false;
  const arity = Number(stated);
  const { least, most } = wordCount({ name, arguments: list });
  return arity < 0 ? least < -arity : least !== arity || most !== arity;
}

/** Whether a source has it as a candidate that was passed over, or as a page with no command. */
function isMentioned(name: string, layers: Layer[]): boolean {
  return layers.some(
    ({ pages, passedOver }) => pages.has(slugOf(name)) || passedOver.some((passed) => passed.name === name),
  );
}

function unused(name: string, { ignore, origin }: Correction, names: string[], layers: Layer[]): Problem {
  const candidate = layers.flatMap(({ passedOver }) => passedOver).find((passed) => passed.name === name);
  const advice = ignore ? 'Remove the correction.' : 'To add the command, give its syntax.';
  return {
    id: 'unused-correction',
    ...origin,
    message: `No command is called ${name}, so its correction changes nothing.`,
    hint: candidate
      ? `It was passed over. To build it, add: text: ${JSON.stringify(candidate.text)}`
      : (didYouMean(name, names) ?? advice),
  };
}

/** A mistyped name with a syntax line would add a command, and leave the real one as it was. */
function reportSlip(name: string, { origin, text }: Correction, names: string[], report: Report): void {
  const meant = text === undefined ? names.find((each) => isPlainSlip(name, each)) : undefined;
  if (meant === undefined) return;
  report({
    id: 'unused-correction',
    ...origin,
    message: `No source has ${name}, so its correction adds a command and leaves ${meant} as it is.`,
    hint: `Did you mean ${meant}?`,
  });
}
