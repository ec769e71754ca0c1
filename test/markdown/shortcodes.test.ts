import { expect, test } from 'vitest';
import { rewritten } from '../support/reference.ts';

const tabs = (first, second) =>
  `{{< multitabs id="x"\n    tab1="RESP2"\n    tab2="RESP3" >}}\n${first}\n\n-tab-sep-\n\n${second}\n{{< /multitabs >}}\n`;

test.each([
  [
    'alert',
    '{{% alert title="Mind" color="info" %}}\nOne `B`.\n\nTwo.\n{{% /alert %}}\n',
    '> **Mind**\n>\n> One [`B`](/commands/b).\n>\n> Two.\n',
  ],
  ['a warning with no title', '{{% alert color="warning" %}}x{{% /alert %}}', '> **Warning**\n>\n> x'],
  [
    'note, tight against text',
    'Before.\n{{< note >}}\nx\n{{< /note >}}\nAfter.\n',
    'Before.\n\n> **Note**\n>\n> x\n\nAfter.\n',
  ],
  [
    'note, inside a line',
    'Before. {{< note >}}x{{< /note >}} After.',
    'Before. \n\n> **Note**\n>\n> x\n\nAfter.',
  ],
  ['highlight', '{{< highlight bash >}}\necho `B`\n{{< / highlight >}}\n', '```bash\necho `B`\n```\n'],
  [
    'highlight in a list',
    '1. Run:\n   {{< highlight sh >}}\n   a\n     b\n   {{< /highlight >}}\n',
    '1. Run:\n\n   ```sh\n   a\n     b\n   ```\n',
  ],
  [
    'highlight in a note',
    '{{< note >}}\n{{< highlight c >}}\nx\n{{< /highlight >}}\n{{< /note >}}\n',
    '> **Note**\n>\n> ```c\n> x\n> ```\n',
  ],
  [
    'redis-cli',
    '{{% redis-cli %}}\nredis> GET k\n(nil)\n{{% /redis-cli %}}\n',
    '```cli transcript\nredis> GET k\n(nil)\n```\n',
  ],
  [
    'clients-example',
    '{{< clients-example set="a" >}}\n> GET k\n{{< /clients-example >}}\n',
    '```redis-cli\n> GET k\n```\n',
  ],
  ['an empty clients-example', 'a\n{{< clients-example set="a" />}}\n', 'a\n\n'],
  [
    'relref',
    '[b]({{< relref "/commands/b#notes" >}}) [g]({{< relref "commands/get/" >}})',
    '[b](/commands/b#notes) [g](/commands/get/)',
  ],
  ['multitabs', tabs('two', 'three'), '### RESP2\n\ntwo\n\n### RESP3\n\nthree\n'],
  ['equal multitabs', tabs('same', 'same'), 'same\n'],
  ['a shortcode in code', '`{{< note >}}`\n\n```\n{{< x >}}\n```', '`{{< note >}}`\n\n```\n{{< x >}}\n```'],
])('%s', async (_, text, body) => {
  expect(await rewritten(text)).toMatchObject({ body, warnings: [] });
});

test('an unknown shortcode keeps its text and warns', async () => {
  expect(await rewritten('a\n{{< banner x="1" >}}kept{{< /banner >}}')).toMatchObject({
    body: 'a\nkept',
    warnings: [{ id: 'unknown-shortcode', line: 2 }],
  });
});

test('a warning after or inside a shortcode has the line of the source', async () => {
  const { warnings } = await rewritten(
    `${tabs('two', '@pear-reply')}{{< note >}}\n@plum-reply\n{{< /note >}}\n@lime-reply\n`,
  );
  expect(warnings.map(({ line }) => line)).toEqual([8, 11, 13]);
});

test.each([
  ['| {{< note >}}in cell{{< /note >}} | b |\n', '| **Note** in cell | b |\n', []],
  [
    '{{< figure src="https://example.com/a.png" caption="A cat" >}}',
    '![A cat](<https://example.com/a.png>)',
    [],
  ],
  ['{{% alert %}}\nopen', '\nopen', ['unknown-shortcode']],
  ['{{< tab >}}a{{< /tab >}}{{< tab >}}b{{< /tab >}}', 'a b', ['unknown-shortcode']],
])('nothing is lost from %j', async (text, expected, ids) => {
  const { body, warnings } = await rewritten(text);
  expect([body, warnings.map(({ id }) => id)]).toEqual([expected, ids]);
});
