import { expect, test } from 'vitest';
import { cmdref, startCmdref } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, put, read } from '../support/files.ts';

test('every step of the guide works, in its order', async () => {
  const cwd = folder();
  const steps = [
    ...read(ROOT, 'docs/guide.md').matchAll(/(?:as `([^`]+)`.*\n\n)?^(`{3,})(\w+)\n([^]*?)^\2$/gm),
  ];
  const ran = [];
  for (const [, path, , language, code] of steps) {
    if (language !== 'sh') put(cwd, { [path]: code });
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      const args = line.replace('npx cmdref ', '').split(' ');
      ran.push(args[0]);
      if (!['dev', 'serve'].includes(args[0])) {
        expect(await cmdref(args, { cwd })).toMatchObject({ status: 0 });
        continue;
      }
      const { child, until, done } = startCmdref([...args, '--port', '0'], { cwd });
      const [url] = await until(/http:\S+\/cart\//);
      const page = await (await fetch(`${url}commands/cart.add/`)).text();
      child.kill();
      await done;
      expect(page).toMatch(/CART\.ADD · Cart commands[^]*class="railroad"/);
    }
  }
  expect(ran).toEqual(['init', 'inspect', 'explain', 'dev', 'check', 'build', 'serve']);
});
