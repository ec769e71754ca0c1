import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { filesIn, folder, put, read } from '../support/files.ts';
import { built, generated, key, rewritten, source, token } from '../support/reference.ts';

const open = useBrowser();

test('a command has a diagram file just where the site draws a diagram', async () => {
  const local = source({}, { ODD: { syntax_fmt: 'ODD [a | <b' } });
  const [{ page, output }, { html }] = [await generated({ local }), await built({ local })];
  expect(html('commands/a')).toContain('class="railroad"');
  expect(read(output, 'a', page('a').data.syntax_diagram)).toContain('<title>Railroad diagram of A</title>');
  expect(html('commands/odd')).not.toContain('class="railroad"');
  expect(page('odd').data).not.toHaveProperty('syntax_diagram');
  expect(filesIn(output).filter((path) => path.startsWith('odd/'))).toEqual(['odd/index.md']);
});

test("the site names no diagram file, even if its source is cmdref's own Markdown", async () => {
  const { site } = await built({ local: (await generated({ local: source() })).output });
  for (const path of ['commands/a.json', 'commands/a.md', 'commands.json'])
    expect(read(site, path), path).not.toContain('syntax-diagram');
});

test("a page's own image keeps its name", async () => {
  const files = { 'commands/syntax-diagram.svg': '<svg/>' };
  const { data, output } = await rewritten('![Own](syntax-diagram.svg)', { files });
  expect(read(output, 'a/syntax-diagram.svg')).toBe('<svg/>');
  expect(read(output, 'a', data.syntax_diagram)).toContain('Railroad diagram of A');
});

test('a diagram follows a change of the arguments', async () => {
  const local = source();
  const { output } = await generated({ local });
  put(local, { 'commands.json': { A: { arguments: [key, token('LATER')] } } });
  await generated({ local, output });
  expect(read(output, 'a/syntax-diagram.svg')).toContain('LATER');
});

test('as an image it has its own ground, and is the same whatever the theme', async () => {
  const { output } = await generated({ local: source({}, { A: { arguments: [key, token('<&\uFFFF>')] } }) });
  const site = folder({
    'index.html': '<img src="a.svg">',
    'a.svg': read(output, 'a/syntax-diagram.svg'),
  });
  const pictureIn = async (colorScheme) =>
    (await open(site, '', { colorScheme })).evaluate(async () => {
      const [image] = document.images;
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width: 99, height: 30 });
      const context = canvas.getContext('2d')!;
      context.drawImage(image, 0, 0);
      return { ground: [...context.getImageData(6, 6, 1, 1).data], all: canvas.toDataURL() };
    });
  const light = await pictureIn('light');
  expect(light.ground).toEqual([246, 247, 249, 255]);
  expect(await pictureIn('dark')).toEqual(light);
});

test("a page's own syntax_diagram stays, and no file is written for it", async () => {
  const local = source({ 'commands/a.md': '---\nsyntax_diagram: mine.png\n---\nText.' });
  const { page, output } = await generated({ local });
  expect(page('a').data.syntax_diagram).toBe('mine.png');
  expect(filesIn(output).filter((path) => path.startsWith('a/'))).toEqual(['a/index.md']);
});
