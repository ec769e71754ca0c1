import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The licences of the packages that Astro compiled into the site's renderer. They are not installed
 * with cmdref, so their notices must travel with it. The bundler names each file in a region comment.
 */
export function noticesFor(folder: string): string {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.mjs'),
  );
  const folders = files.flatMap(
    (path) =>
      readFileSync(join(folder, path), 'utf8').match(
        /(?<=^\/\/#region )(node_modules\/(@[\w.-]+\/)?[\w.-]+\/)+/gm,
      ) ?? [],
  );
  const notices = [...new Set(folders)]
    .sort()
    .filter((path) => existsSync(join(path, 'package.json')))
    .map((path) => {
      const { name, version, license } = JSON.parse(
        readFileSync(join(path, 'package.json'), 'utf8'),
      ) as Record<string, string>;
      const texts = readdirSync(path)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => readFileSync(join(path, file), 'utf8').trim());
      return [`${name} ${version} (${license})`, ...texts].join('\n\n');
    });
  return `${notices.join(`\n\n${'='.repeat(72)}\n\n`)}\n`;
}
