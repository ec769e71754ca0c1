import * as fc from 'fast-check';
import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { ALLOWED_TAGS } from '../../../src/markdown/allowed-html.ts';
import { decorate } from '../../../src/site/html/decorate.ts';
import { printHtml } from '../../../src/site/html/print.ts';
import { safeTree } from '../../../src/site/html/safe-tree.ts';

const LIBRARY_OPTIONS = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } };
const ATTRIBUTES =
  'id title align colspan rowspan start open href name src alt width height class data-tabs checked reversed type value onclick';

const words = fc
  .array(fc.constantFrom('a', ' ', '1', '/', '<', '>', '&', '&lt;', '&quot;', "'", '`', '\0', 'é', 'open'))
  .map((parts) => parts.join(''));
const attribute = fc
  .tuple(fc.constantFrom(...ATTRIBUTES.split(' ')), fc.option(words))
  .map(([name, value]) => (value === null ? ` ${name}` : ` ${name}="${value}"`));
const tag = fc
  .tuple(fc.constantFrom(...ALLOWED_TAGS, 'input', 'script'), fc.array(attribute, { maxLength: 3 }), words)
  .map(([name, attributes, text]) => `<${name}${attributes.join('')}>${text}</${name}>`);
const markdown = fc.oneof(
  words.map((text) => `## ${text}`),
  words.map((text) => `\`\`\`cli\n> ECHO ${text} \\\n b\n${text}\n\`\`\``),
  words.map((text) => `\`\`\`js\n${text}\n\`\`\``),
  words.map((text) => `| a |\n| -: |\n| ${text} |`),
  words.map((text) => `> [!NOTE]\n> - [x] ![${text}](/a.png)[^1]\n\n[^1]: ${text}`),
);

test('a page is printed as hast-util-to-html prints it', async () => {
  await fc.assert(
    fc.property(fc.array(fc.oneof(tag, markdown), { maxLength: 6 }), (blocks) => {
      const tree = safeTree(blocks.join('\n\n'));
      decorate(tree, String);
      expect(printHtml(tree.children)).toBe(toHtml(tree, LIBRARY_OPTIONS));
    }),
  );
});
