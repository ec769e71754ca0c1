import type { Loader } from 'astro/loaders';
import { z } from 'astro/zod';
import type { RunOptions } from '../config/options.ts';
import { syntaxLine } from '../grammar/syntax/print.ts';
import type { Argument } from '../model/argument.ts';
import { usageError } from '../model/diagnostic.ts';
import { descriptionsOf } from '../model/explanation.ts';
import { href } from '../model/urls.ts';
import { readers } from './integration.ts';
import { placeIn, rethrowForAstro, sourceReader } from './reference.ts';

/** An entry's data. It is also a `Grammar`, which the components take. */
export interface CommandEntry {
  name: string;
  slug: string;
  /** Its page in the reference. */
  url: string;
  summary: string;
  group: string;
  module?: string;
  since?: string;
  complexity?: string;
  deprecated: boolean;
  hidden: boolean;
  container: boolean;
  aclCategories: string[];
  flags: string[];
  arity?: number;
  arguments: Argument[];
  /** Only if the arguments are not known. */
  syntax?: string;
  syntaxLine: string;
  descriptions: Record<string, string>;
}

const optionalText = z.string().optional();
const schema: z.ZodType<CommandEntry> = z.object({
  name: z.string(),
  slug: z.string(),
  url: z.string(),
  summary: z.string(),
  group: z.string(),
  module: optionalText,
  since: optionalText,
  complexity: optionalText,
  deprecated: z.boolean(),
  hidden: z.boolean(),
  container: z.boolean(),
  aclCategories: z.array(z.string()),
  flags: z.array(z.string()),
  arity: z.number().optional(),
  arguments: z.array(z.any()),
  syntax: optionalText,
  syntaxLine: z.string(),
  descriptions: z.record(z.string(), z.string()),
});

/** A collection of commands, by slug. With no options, they are those of the integration. */
export function cmdrefLoader(options?: RunOptions): Omit<Loader, 'schema'> & { schema: typeof schema } {
  return {
    name: 'cmdref',
    schema,
    async load(context) {
      const { store, config, logger } = context;
      const own = options && (await placeIn(config, options).catch(rethrowForAstro));
      const reader = own ? sourceReader(own.options, logger) : readers[0];
      if (!reader)
        throw usageError(
          'cmdrefLoader() needs a source, such as { local: "docs" }, or the cmdref integration.',
        );
      const { pages, localsOf, settings } = await reader.current();
      store.clear();
      for (const page of pages.filter((one) => one.kind === 'command')) {
        const { body } = localsOf(page);
        const { command } = page;
        const data = {
          ...command,
          url: href(settings.base, page.route),
          syntaxLine: syntaxLine(command),
          descriptions: descriptionsOf(body.command?.explanations ?? []),
        };
        const headings = body.toc.map(({ id, text, depth }) => ({ slug: id, text, depth }));
        store.set({
          id: command.slug,
          data: await context.parseData({ id: command.slug, data }),
          body: page.markdown,
          rendered: { html: body.lead + body.sections, metadata: { headings } },
        });
      }
    },
  };
}
