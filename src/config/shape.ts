import type { core } from 'zod/mini';
import type { KeyPath } from '../formats/yaml-lines.ts';
import { didYouMean } from '../text/near-match.ts';
import { docsPage } from '../system/paths.ts';
import { configSchema, correction, pageRule, serverEntry } from './schema.ts';

export interface ShapeFault {
  /** What leads to the part at fault. It is empty if the whole is no set of keys. */
  path: KeyPath;
  message: string;
  hint?: string;
}

/** Unknown keys and values of the wrong type, in a config file or a program's options. */
export function shapeFaults(data: unknown, whole: string): ShapeFault[] {
  const issues = (configSchema.safeParse(data).error?.issues ?? []).flatMap(innermost);
  return issues.flatMap((issue): ShapeFault[] => {
    const path = issue.path.filter((step) => typeof step !== 'symbol');
    if (issue.code !== 'unrecognized_keys')
      return [{ path, message: `${path.join('.') || whole} ${issue.message}.` }];
    return issue.keys.map((unknown) => ({
      path: [...path, unknown],
      message: `${[...path, unknown].join('.')} is not an option.`,
      hint: didYouMean(unknown, keysAt(path)) ?? `The keys are listed in ${docsPage('configuration')}.`,
    }));
  });
}

/** Of a value that may have several forms, what is wrong within the form that it has, such as a list. */
function innermost(issue: core.$ZodIssue): core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isOtherForm = ({ code, path }: core.$ZodIssue): boolean =>
    code === 'invalid_type' && path.length === 0;
  const within = issue.errors.find((issues) => !issues.some(isOtherForm));
  return within?.flatMap((inner) => innermost({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function keysAt([key, inner]: KeyPath): string[] {
  if (key === undefined) return Object.keys(configSchema.shape);
  if (key === 'servers') return Object.keys(serverEntry.shape);
  if (key === 'corrections') return Object.keys(correction.shape);
  return key === 'layout' && inner === 'pages' ? Object.keys(pageRule.shape) : [];
}
