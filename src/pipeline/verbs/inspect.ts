import type { RunOptions } from '../../config/options.ts';
import { passedOverIn } from '../../dialects/merge/passed-over.ts';
import { createReasoner, type FrontMatterLine } from '../../dialects/merge/reasoning.ts';
import { splitFrontMatter } from '../../formats/front-matter.ts';
import { syntaxLine } from '../../grammar/syntax/print.ts';
import type { PageRule, PassedOver, Reasoning } from '../../model/account.ts';
import { type Command, commandName, isDescribed } from '../../model/command.ts';
import { attempt, type Diagnostic, type Problem, quietly } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Finding } from '../../model/reference.ts';
import type { Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import { whileRecent } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import { referenceOf } from '../stages/load-reference.ts';
import { readLayers } from '../stages/read-layers.ts';
import { withRememberingRun } from '../stages/remembering.ts';
import { fails } from '../run.ts';

/** How the commands of a source were found, and what was not taken for one. */
export interface Inspection {
  /** False if there is an error. What could be read is listed all the same. */
  ok: boolean;
  title?: string;
  commands: InspectedCommand[];
  /** The doubtful ones come first. */
  passedOver: PassedOver[];
  /** What was read from each source. */
  sources: Finding[];
  /** The `layout.pages` that is in force, or else one that names where the first source's pages were found. */
  pageRules: PageRule[];
  diagnostics: Diagnostic[];
}

interface InspectedCommand extends Pick<Command, 'name' | 'group' | 'summary'> {
  /** Absent if the arguments are unknown. */
  syntax?: string;
  reasoning: Reasoning;
}

/** With a name, only that command, and the candidates of that name. */
export function inspect(options: RunOptions = {}, name?: string): Promise<Inspection> {
  return withRememberingRun('inspect', options, async (run, inputs, memory) => {
    const { report, diagnostics } = run;
    const layers = await readLayers(run, inputs, memory);
    const reference = attempt(report, () => referenceOf(run, inputs, layers, memory));
    const candidates = passedOverIn(layers);

    const isAsked = (each: { name: string }): boolean =>
      name === undefined || commandName(each.name) === commandName(name);
    const commands = reference?.commands.filter(isAsked) ?? [];
    const passedOver = candidates.filter(isAsked);
    if (name !== undefined && reference && commands.length + passedOver.length === 0)
      report(unknownName(name, [...reference.commands, ...candidates]));

    const reasoningOf = createReasoner(layers, frontMatterLines(inputs.references));
    return {
      ok: !fails(diagnostics),
      title: reference?.title,
      commands: commands.map((command) => ({
        name: command.name,
        group: command.group,
        summary: command.summary,
        syntax: syntaxOf(command),
        reasoning: reasoningOf(command),
      })),
      passedOver: passedOver.toSorted((a, b) => Number(b.isDoubtful) - Number(a.isDoubtful)),
      sources: layers.flatMap(({ finding }) => finding ?? []),
      pageRules: layers[0]?.pageRules ?? [],
      diagnostics,
    };
  });
}

function syntaxOf(command: Command): string | undefined {
  const isShownAsWritten = command.syntax !== undefined && command.syntax !== command.name;
  return isDescribed(command) || isShownAsWritten || command.container ? syntaxLine(command) : undefined;
}

function unknownName(name: string, known: { name: string }[]): Problem {
  const names = known.map((each) => each.name);
  return {
    id: 'unknown-command',
    file: '',
    message: `"${name}" is neither a command nor a candidate that was passed over.`,
    hint:
      didYouMean(commandName(name), names) ??
      'To add it, give it a syntax or a text under "corrections" in the config file.',
  };
}

/** A page keeps only the values of its front matter, so the lines are looked up in its file. */
function frontMatterLines(sources: Source[]): FrontMatterLine {
  // Several keys of one page are asked for in turn.
  const headOf = whileRecent(1, ({ file, path }: Document) =>
    quietly(() => {
      const source = sources.find(({ describe }) => describe(path) === file);
      if (!source) return undefined;
      const text = decodeText(source.read(path, LIMITS.pageBytes), file);
      const { frontMatter, line } = splitFrontMatter(text, file);
      return { values: frontMatter, lines: text.split('\n', line) };
    }),
  );
  return (page, key) => {
    const value = page.frontMatter[key];
    const head = value === undefined ? undefined : headOf(page);
    if (!head || JSON.stringify(head.values[key]) !== JSON.stringify(value)) return undefined;
    // YAML has `key:` and TOML `key =`, both unindented. JSON has `"key":` anywhere.
    const row = head.lines.findIndex(
      (line) => line.split(/[:=]/, 1)[0]?.trimEnd() === key || line.includes(`"${key}":`),
    );
    return Math.max(1, row + 1);
  };
}
