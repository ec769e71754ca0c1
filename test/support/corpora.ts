import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const SHARED = resolve(process.env.CMDREF_SHARED ?? resolve(ROOT, '../shared'));
export const hasCorpora = existsSync(resolve(SHARED, 'corpora'));
export const corpus = (path) => resolve(SHARED, 'corpora', path);

/** Each real reference: how to read it, and how many commands it has. */
export const REFERENCES = {
  'redis-doc-2022': { count: 366, options: { local: corpus('redis-doc-2022') } },
  'redis-doc-2025': { count: 370, options: { local: corpus('redis-doc-2025') } },
  valkey: { count: 399, options: { local: corpus('valkey-doc'), commands: corpus('valkey-commands') } },
  'redis-docs': { count: 196, options: { local: corpus('redis-docs') } },
  modules: {
    count: 56,
    options: { commands: [corpus('modules/redisjson.json'), corpus('modules/redisearch.json')] },
  },
  'redis-doc-2021': { count: 293, options: { commands: corpus('redis-doc-2021/commands.json') } },
};

/** The references whose Markdown is built in Hugo and Docusaurus. */
export const PUBLISHED = {
  'redis-doc-2025': REFERENCES['redis-doc-2025'].options,
  'redis-docs': REFERENCES['redis-docs'].options,
  valkey: REFERENCES.valkey.options,
  dragonfly: { local: corpus('dragonfly') },
};
