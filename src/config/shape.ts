import { didYouMean } from '../text/near-match.ts';
import { docsPage } from '../system/paths.ts';
import { configSchema } from './schema.ts';

export interface ShapeFault {
  /** The top-level key at fault, if the whole is a set of keys at all. */
  key?: string;
  message: string;
  hint?: string;
}

/** Unknown keys and values of the wrong type, in a config file or a program's options. */
export function shapeFaults(data: unknown, whole: string): ShapeFault[] {
  return (configSchema.safeParse(data).error?.issues ?? []).flatMap((issue): ShapeFault[] => {
    const key = issue.path[0]?.toString();
    if (issue.code !== 'unrecognized_keys')
      return [{ key, message: `${issue.path.join('.') || whole} ${issue.message}.` }];
    return issue.keys.map((unknown) => ({
      key: key ?? unknown,
      message: `${[...issue.path, unknown].join('.')} is not an option.`,
      hint:
        (key === undefined ? didYouMean(unknown, Object.keys(configSchema.shape)) : undefined) ??
        `The keys are listed in ${docsPage('configuration')}.`,
    }));
  });
}
