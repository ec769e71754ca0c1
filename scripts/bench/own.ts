import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { slugOf } from '../../src/model/urls.ts';
import { loadCommands } from '../../src/pipeline/stages/read-reference.ts';
import { packagePath } from '../../src/system/paths.ts';

export const CMDREF = [process.execPath, packagePath('scripts/cmdref.js')];

/** The browser that times `dev`, or undefined if there is none. */
export function findChromium(): string | undefined {
  const find = 'command -v "$CHROMIUM" || command -v chromium-headless-shell || command -v chromium';
  return spawnSync('sh', ['-c', find], { encoding: 'utf8' }).stdout.trim() || undefined;
}

export function writableCopy(source: string, copy: string): void {
  cpSync(source, copy, { recursive: true });
  execSync('chmod -R u+w .', { cwd: copy });
}

/** A copy of a reference with each command and its page `times` over, in the same groups. */
export function multiply(source: string, copy: string, times: number): void {
  writableCopy(source, copy);
  const commands = JSON.parse(readFileSync(join(source, 'commands.json'), 'utf8')) as Record<string, unknown>;
  for (const [name, entry] of Object.entries(commands)) {
    const page = join(source, 'commands', `${slugOf(name)}.md`);
    for (let number = 1; number < times; number++) {
      const twin = name.replace(/^\S+/, `$&_${number}`);
      commands[twin] = entry;
      if (existsSync(page)) writeFileSync(join(copy, 'commands', `${slugOf(twin)}.md`), readFileSync(page));
    }
  }
  writeFileSync(join(copy, 'commands.json'), JSON.stringify(commands, undefined, 4));
}

/** Seconds from saving GET's page until a real browser paints its new text, and for a reload alone. */
export async function saveToBrowser(
  source: string,
  file: string,
  runs: number,
): Promise<{ saves: number[]; reloads: number[] }> {
  const server = spawn(process.execPath, [...CMDREF.slice(1), 'dev', '--local', source, '--port', '0'], {
    cwd: source,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-background-networking'],
  });
  try {
    const [line] = (await once(server.stdout, 'data')) as [Buffer];
    const page = await browser.newPage();
    await page.goto(`${/http\S+/.exec(line.toString())?.[0]}commands/get/`);
    // The page's own clock, so that the test driver's polling is not counted.
    const painted = (): Promise<number> =>
      page.evaluate(
        () =>
          new Promise<number>((resolve) =>
            new PerformanceObserver((list) =>
              resolve(performance.timeOrigin + (list.getEntries()[0]?.startTime ?? NaN)),
            ).observe({ type: 'paint', buffered: true }),
          ),
      );
    const times = { saves: [] as number[], reloads: [] as number[] };
    for (let run = 0; run < runs; run++) {
      await sleep(700);
      const saved = Date.now();
      appendFileSync(file, `\nSaved at ${saved}.\n`);
      await page.getByText(`Saved at ${saved}.`).waitFor({ state: 'attached' });
      times.saves.push(((await painted()) - saved) / 1000);
      await sleep(700);
      const asked = Date.now();
      await page.reload();
      times.reloads.push(((await painted()) - asked) / 1000);
    }
    return times;
  } finally {
    server.kill();
    await browser.close();
  }
}

/** Seconds to split and match a call of 10,000 words, the first run included. */
export async function matchLongCall(
  source: string,
  head: string,
  pair: string,
  runs: number,
): Promise<number[]> {
  const match = createMatcher(await loadCommands({ config: false, local: source }));
  const call =
    head + Array.from({ length: 5000 }, (_, index) => ` ${pair.replaceAll('#', String(index))}`).join('');
  return Array.from({ length: runs }, () => {
    const start = performance.now();
    if (!match(call).valid) throw new Error(`The long ${head} was refused.`);
    return (performance.now() - start) / 1000;
  });
}
