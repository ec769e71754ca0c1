import { accessSync, constants, lstatSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Report } from '../../model/diagnostic.ts';
import { withoutCase } from '../../model/urls.ts';
import { hashOf } from '../../system/hash.ts';
import { freeNativeMemory } from '../../system/memory.ts';
import { displayPath } from '../../system/paths.ts';
import type { OutputFile, Product } from '../product.ts';
import { isOutputPath, type Manifest, readManifest } from './manifest.ts';
import { hashOnDisk, signatureOf, type Stamp } from '../../cache/unchanged-files.ts';

/** What must change in a folder. Making a plan changes nothing. */
export interface Plan {
  folder: string;
  manifest: Manifest;
  products: Stamp['products'];
  /** The signatures of the files that were found just as the last run left them. */
  untouched: Map<string, string>;
  writes: OutputFile[];
  removals: string[];
}

export async function planOutput(
  folder: string,
  products: Product[],
  stamp: Stamp,
  report: Report,
): Promise<Plan> {
  const before = readManifest(folder).files;
  const plan: Plan = {
    folder,
    manifest: { files: new Map() },
    products: new Map(),
    untouched: new Map(),
    writes: [],
    removals: [],
  };
  const after = plan.manifest.files;
  const fault = (path: string, message: string, hint?: string): void =>
    report({ id: 'output', file: displayPath(join(folder, path)), message, hint });
  const edited = (path: string, message: string): void =>
    report({
      id: 'edited-output',
      file: displayPath(join(folder, path)),
      message,
      hint: 'Make lasting changes in an overlay folder, given with a later --local.',
    });

  const intact = (path: string): boolean => {
    const [hash, known] = [before.get(path), stamp.files.get(path)];
    if (!known || known.hash !== hash) return false;
    if (signatureOf(`${folder}/${path}`) !== known.signature)
      return hashOnDisk(folder, path, stamp, hash) === hash;
    plan.untouched.set(path, known.signature);
    return true;
  };
  const jobs = products.map((product) => {
    const key = product.key?.();
    const paths = key === undefined ? undefined : stamp.products.get(key);
    return {
      product,
      key,
      kept: paths?.every(intact) ? paths.map((path) => ({ path, content: undefined })) : undefined,
    };
  });
  for (const { product, kept } of jobs) if (!kept) product.expect?.();
  // One at a time, so that only one page's trees are in memory.
  const made: { path: string; content?: OutputFile['content'] }[][] = [];
  for (const { product, key, kept } of jobs) {
    const files = kept ?? (await product.make()).map(asBytes);
    if (key !== undefined)
      plan.products.set(
        key,
        files.map(({ path }) => path),
      );
    made.push(files);
    if (!kept) await freeNativeMemory();
  }

  // Where the disk ignores case, a new `flow.png` finds the `Flow.png` that cmdref wrote in its place.
  const beforeInAnyCase = new Map([...before].map(([path, hash]) => [withoutCase(path), hash]));
  for (const { path, content } of made.flat()) {
    const hash = content === undefined ? (before.get(path) ?? '') : hashOf(content);
    if (!isOutputPath(path) || (after.get(path) ?? hash) !== hash)
      fault(path, 'Two things in the source would both be written here.', 'Rename one of them.');
    else if (content !== undefined && !after.has(path)) {
      const earlier = before.get(path) ?? beforeInAnyCase.get(withoutCase(path));
      const isRespelled = earlier !== undefined && !before.has(path);
      const found = hashOnDisk(folder, path, stamp, earlier ?? hash);
      plan.untouched.delete(path);
      if (found !== hash || isRespelled) plan.writes.push({ path, content });
      if (found !== hash && found !== undefined && found !== earlier) {
        if (found !== '' && before.has(path))
          edited(path, 'This generated file was changed by hand, and is generated again.');
        else if (found === '' || !isGeneratedPage(join(folder, path))) {
          fault(
            path,
            'cmdref did not write this, and will not replace it.',
            'Move it away, or choose another folder.',
          );
        }
      }
    }
    after.set(path, hash);
  }

  const obstacle = obstacleFinder(folder, after);
  const written = new Set(plan.writes.map(({ path }) => path));
  const staying = Map.groupBy(
    [...after.keys()].filter((path) => !written.has(path)),
    withoutCase,
  );
  const isStaying = (old: string): boolean =>
    (staying.get(withoutCase(old)) ?? []).some((path) => isOneFile(join(folder, old), join(folder, path)));
  for (const [path, hash] of [...before].filter(
    ([old]) => !after.has(old) && !isStaying(old) && obstacle(posix.dirname(old)) === undefined,
  )) {
    const found = hashOnDisk(folder, path, stamp, hash);
    if (found === hash) plan.removals.push(path);
    else if (found) edited(path, 'This file is no longer generated. It was changed by hand, so it is kept.');
  }
  for (const path of new Set(plan.writes.flatMap((file) => obstacle(posix.dirname(file.path)) ?? []))) {
    fault(
      path,
      'A writable folder is needed here, not a file or a symbolic link.',
      'Move it away, or choose another folder.',
    );
  }
  return plan;
}

function isOneFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.ino === b?.ino;
}

/** Every file waits in memory until all are made, and text that was put together from pieces takes far more room. */
function asBytes({ path, content }: OutputFile): OutputFile {
  return { path, content: typeof content === 'string' ? Buffer.from(content) : content };
}

/** A page from `generate_commands_docs.py`, or from cmdref with its manifest lost. */
function isGeneratedPage(file: string): boolean {
  const frontMatter = file.endsWith('index.md')
    ? /^---\r?\n[^]*?\n---/.exec(readFileSync(file, 'utf8'))?.[0]
    : undefined;
  return ['syntax_fmt', 'syntax_str'].every((key) => frontMatter?.includes(`\n${key}:`));
}

/** Finds the first part of a folder's path through which cmdref must not, or cannot, write. */
function obstacleFinder(folder: string, planned: Map<string, string>): (path: string) => string | undefined {
  const known = new Map<string, string | undefined>([['.', undefined]]);
  const find = (path: string): string | undefined => {
    if (!known.has(path))
      known.set(
        path,
        find(posix.dirname(path)) ?? (planned.has(path) || !isUsable(join(folder, path)) ? path : undefined),
      );
    return known.get(path);
  };
  return find;
}

function isUsable(folder: string): boolean {
  try {
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    if (stats) accessSync(folder, constants.W_OK);
    return stats?.isDirectory() ?? true;
  } catch {
    return false;
  }
}
