const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

/** A source with all that Hugo or MDX would drop, run, refuse or send to another address. */
export const AWKWARD_SOURCE = {
  'commands.json': {
    A: { summary: 'Takes {a} <b>.', arity: 1, group: 'string', since: '1.0.0', acl_categories: ['@read'] },
    '_FT.LIST': { summary: 'Lists.', group: 'search' },
    OVERVIEW: { summary: 'Sums up.', group: 'string' },
  },
  'commands/a.md': `---
slug: elsewhere
url: /elsewhere/
---
A {tag}, 1 <2, a <count>, key:name[0], 2<sup>32</sup> and <https://example.com/a>.[^note]

import this is prose

export so is this

:::

<!-- unseen -->

<details open><summary><code>NX</code></summary>

Only if it is **new**.<br>Or gone.

<details><summary><code>XX</code></summary>
Only if it is old.

## Limits {#lim}

| Name | Values |
|---|---|
| \`a\\|b\` | <ul><li>one</li><li>two</li></ul> |

\`\`\`lua title="x.lua"
return {{%d}}
\`\`\`

http://host:port/path, [here](#lim), \`_FT.LIST\`, \`OVERVIEW\`, ![Own](syntax-diagram.svg), [data](data.json),
[all](/commands/#search), [group](/groups/string/), [read](/categories/read/), [versions](/versions/),
[home](/), [metadata](/commands.json), [old](/old-name/), [spot](/docs/manual/#spot),
[title](/docs/manual/#see-a-now), [marks](/docs/manual/#हिन्दी), [deep](/docs/manual/01-deep/), @integer-reply.

[^note]: A note.
`,
  'commands/_ft.list.md': 'See `A`.\n',
  'commands/overview.md': 'See `A`.\n',
  'commands/syntax-diagram.svg': PICTURE,
  'commands/data.json': '[]',
  'docs/manual/_index.md':
    '---\ntitle: Manual\naliases: [/old-name/]\n---\nText.\n\n<a name="spot"></a>\n\n## The _spot_\n\n## See [A](/commands/a) now\n\n## हिन्दी\n',
  'docs/manual/01-deep.md': '---\ntitle: Deep\n---\n![Shot](shot.svg) [Up](/docs/manual/)\n',
  'docs/manual/shot.svg': PICTURE,
};
