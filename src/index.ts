export type { HeaderLink, Options, RunOptions } from './config/options.ts';
export { syntaxFmt, syntaxLine, syntaxStr } from './grammar/syntax.ts';
export type { Argument, ArgumentType } from './model/argument.ts';
export type { Command, Grammar } from './model/command.ts';
export { CmdrefError, type Diagnostic, type RuleId, type Severity } from './model/diagnostic.ts';
export { build, generate } from './pipeline/build.ts';
export type { Result } from './pipeline/produce.ts';
