import {
  aboutACommand,
  commonWord,
  headsCommands,
  markedUnsupported,
  otherTopic,
  partOfCommand,
  programOrFunction,
} from './against.ts';
import {
  lacksHeading,
  looksLikeName,
  mayBeOption,
  mayBeUnsupported,
  noEvidence,
  onlyInExample,
  unclearName,
  unlikeSiblings,
} from './doubts.ts';
import {
  amongCommands,
  amongSyntaxLines,
  amongWellKnown,
  calledInText,
  listedAsCommand,
  syntaxLine,
} from './for.ts';
import type { Rule } from './rule.ts';
import type { Surroundings } from './signs.ts';
import { corrected, frontMatter, ignored, nameInMetadata, pageInMetadata, statedInLayout } from './stated.ts';

/** Is it a command? The first rule whose test passes decides. */
export const RULES: Rule<Surroundings>[] = [
  // What the config file and the source state.
  corrected,
  ignored,
  markedUnsupported,
  statedInLayout,
  headsCommands,
  frontMatter,
  pageInMetadata,

  // Its own evidence.
  programOrFunction,
  lacksHeading,
  partOfCommand,
  aboutACommand,
  otherTopic,
  mayBeUnsupported,
  mayBeOption,
  onlyInExample,
  unclearName,
  syntaxLine,
  nameInMetadata,
  calledInText,

  // The evidence of what stands beside it.
  commonWord,
  unlikeSiblings,
  listedAsCommand,
  amongWellKnown,
  amongSyntaxLines,
  amongCommands,
  looksLikeName,
  noEvidence,
];
