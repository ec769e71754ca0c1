import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toRoff } from '../../src/outputs/man/roff.ts';
import { writeOne } from '../../src/pipeline/verbs/build.ts';
import { cmdref } from '../support/cli.ts';
import { hasCorpora, REFERENCES } from '../support/corpora.ts';
import { filesIn, folder } from '../support/files.ts';
import { source } from '../support/reference.ts';

function mandoc(args, output, files = filesIn(join(output, 'man7'))) {
  const { stdout, stderr, error } = spawnSync('mandoc', [...args, ...files], {
    cwd: join(output, 'man7'),
    encoding: 'utf8',
  });
  if (error) throw error;
  return stdout + stderr;
}
const shown = (output, slug) => mandoc(['-T', 'utf8'], output, [`${slug}.7`]).replace(/.\p{Cc}(?<!\n)/gu, '');
// The date is left out on purpose, so that a page is the same on any day.
const faults = (output) =>
  mandoc(['-T', 'lint', '-W', 'warning'], output)
    .split('\n')
    .filter((line) => line && !line.includes('missing date'));

test('cmdref man writes a page that reads well for each command', async () => {
  const output = folder();
  expect(await cmdref(['man', '--sample', '-o', output])).toMatchObject({ status: 0 });
  expect([filesIn(join(output, 'man7')).length, faults(output)]).toEqual([33, []]);
  expect(shown(output, 'getset').match(/^[A-Z][A-Z ]+$/gm)).toEqual([
    'NAME',
    'SYNOPSIS',
    'ATTRIBUTES',
    'DESCRIPTION',
    'RETURN',
    'EXAMPLES',
    'ARGUMENTS',
    'KEYS',
    'SEE ALSO',
  ]);
  expect(shown(output, 'getset')).toMatch(/SYNOPSIS\n +GETSET key value\n[^]*set\(7\)/);
});

test('text that looks like roff stays text', async () => {
  const lines = ['.so nothing', "'br", '\\fBbold \\n(xx', 'é 😀 "q"'];
  const output = folder();
  const text = `${lines.join('\n').replaceAll('\\', '\\\\')}\n\n&#32;.br\n\n\`\`\`\n${lines.join('\n')}\n\`\`\`\n\n## "Quoted" \\\\\n\n* * nested\n\n| a | b |\n|-|-|\n| .x | y<br>z |\n`;
  await writeOne('man', {
    config: false,
    output,
    local: source({ 'commands/a.md': text }, { A: { summary: 'One\n.two' } }),
  });
  expect(faults(output)).toEqual([]);
  for (const line of lines) expect(shown(output, 'a').replace(/\s+/g, ' ').split(line), line).toHaveLength(3);
});

test.each([
  ['Up to 2<sup>32</sup> of H<sub>2</sub>O.', /Up to 2\^32 of H_\(2\)O\./],
  ['<ol type="a"><li>one</li><li value="5">five</li></ol>', /a\. one\n+.*e\. five/],
  ['<ol start="3"><li>one</li><li>two</li></ol>', /3\. +one\n+ +4\. +two/],
  ['<table><tr><th>Code<th>Means<tr><td>1<td>done<br>gone</table>', /Code: 1\n +Means: done\n +gone/],
  ['| Run<br>time |\n|-|\n| <br>a <br><br> **b<br><br>c**<br> |', /• Run time: a\n +b\n +c\n/],
  ['<pre>first\n  second</pre>', /^( +)first\n\1 {2}second$/m],
  ['<p>a &le; b &#x2705;</p>', /a ≤ b ✅/],
  ['<b>At</b> `key ` now.', /At key now/],
  ['See [it].\n\n[it]: https://example.com', /See it <https:..example.com>/],
  ['It takes ~~two~~ three.', /It takes \[struck out: two\] three/],
  ['Slow.[^why]\n\n[^why]: It sorts.', /Slow\.\[why\]\s+\[why\]\s+It sorts/],
  ['| Cost[^why] |\n|-|\n| 1 |\n\n[^why]: It sorts.', /Cost\[why\]: 1\s+\[why\]\s+It sorts/],
  ['| only | head |\n|-|-|', /only\s+head/],
  ['<table><tr><th>Time</th><td>O(1)</td></tr></table>', /• Time\s+O\(1\)/],
  ['<table><caption>Cap</caption><tr><td>v</td></tr></table>', /Cap\s+• v/],
  ['<table><tr><th>Name<td>alice<tr><th>Age<td>30</table>', /• Name\s+alice\s+• Age\s+30/],
  ['<table><tr><td>1<table><tr><td>2<tr><td>3</table>4</table>', /1 2 3 4/],
  ['<table><tr><td><ol><li>x<li>y</ol></table>', /1\. x 2\. y/],
  ['<ol type="a"><li>x</li><ol><li>sub</li></ol><li>y</li></ol>', /• a\. x\s+1\. +sub\s+• b\. y/],
  ['<code>2<sup>32</sup></code> and a<sup></sup>.', /2\^\(32\) and a\./],
  ['<pre>2<sup>32</sup></pre>', /2\^\(32\)/],
  ['- [x] done\n- [ ] open', /\[x\] done\s+• \[ \] open/],
  ['1. ```\n   code\n   ```\n2. - inner\n3. last', /1\.\s+code\s+2\.\s+• inner\s+3\. +last/],
  ['One<br>two', /One\n +two/],
])('what roff lacks keeps its meaning: %j', async (text, expected) => {
  const output = folder();
  await writeOne('man', { config: false, output, local: source({ 'commands/a.md': text }) });
  expect(faults(output)).toEqual([]);
  expect(shown(output, 'a')).toMatch(expected);
});

test.each(['Text', '<b>Text</b>'])('a footnote is printed only if the site shows it: %s', (text) => {
  const notes = [
    '[^a]: First.[^B]',
    '[^b]: Second.',
    '[^a]: Again.',
    '[^c]: Unused.[^d]',
    '> [^d]: Unreached.',
  ];
  const roff = toRoff([`${text}[^a]`, ...notes].join('\n\n')).join('\n');
  expect(roff.match(/First|Second|Again|Unused|Unreached/g)).toEqual(['First', 'Second']);
});

describe.runIf(hasCorpora)('mandoc finds no fault', () => {
  test.each(Object.keys(REFERENCES))('in the pages of %s', async (name) => {
    const output = folder();
    await writeOne('man', { config: false, output, ...REFERENCES[name].options });
    expect([filesIn(join(output, 'man7')).length, faults(output)]).toEqual([REFERENCES[name].count, []]);
  });
});
