// Writes the JSON Schema of the config file. A test fails while the committed one is out of date.
import { writeFileSync } from 'node:fs';
import { configJsonSchema } from '../src/config/schema.ts';

writeFileSync(
  new URL('../cmdref.schema.json', import.meta.url),
  `${JSON.stringify(configJsonSchema(), undefined, 2)}\n`,
);
