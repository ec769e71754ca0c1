import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../../model/diagnostic.ts';
import { withoutCase } from '../../model/urls.ts';
import { hashOf } from '../../system/hash.ts';
import { freeNativeMemory } from '../../system/memory.ts';
import { displayPath } from '../../system/paths.ts';
import { toUtf8 } from '../../system/utf8.ts';
import type { OutputFile, Product } from '../product.ts';
import { isOutputPath, type Manifest, readManifest } from './manifest.ts';
import { type ObstacleFinder, obstacleFinder } from './obstacles.ts';
import { stageFile } from './staging.ts';
import { hashOnDisk, signatureOf, type Stamp } from '../../cache/unchanged-files.ts';

/** What must change in a folder. Making a plan stages the new files, and changes none of the output. */
export interface Plan {
  folder: string;
  manifest: Manifest;
  products: Stamp['products'];
  /** The signatures of the files that were found just as the last run left them. */
  untouched: Map<string, string>;
  /** Each is staged under its place in this list. */
  writes: string[];
  removals: string[];
}

/** A plan in the making, and what it is made from. */
interface Planning {
  plan: Plan;
  /** The hash of each file that the last run wrote, by path. */
  before: Map<string, string>;
  /** Where the disk ignores case, a new `flow.png` finds the `Flow.png` that cmdref wrote in its place. */
  beforeInAnyCase: Map<string, string>;
  stamp: Stamp;
  report: Report;
}

/** What `hashOnDisk` gives for a folder or a link. */
const NOT_A_FILE = '';
const MOVE_IT = 'Move it away, or choose another folder.';

/**
 * Compares the files that are wanted with those that the last run wrote, and with the disk.
 *
 *     last run  get.md, set.md, old.md
 *     wanted    get.md as it was, set.md changed, new.md
 *     plan      write set.md and new.md, remove old.md
 */
export async function planOutput(
  folder: string,
  products: Product[],
  stamp: Stamp,
  report: Report,
): Promise<Plan> {
  const plan: Plan = {
    folder,
    manifest: { files: new Map() },
    products: new Map(),
    untouched: new Map(),
    writes: [],
    removals: [],
  };
  const before = readManifest(folder).files;
  const beforeInAnyCase = new Map([...before].map(([path, hash]) => [withoutCase(path), hash]));
  const planning = { plan, before, beforeInAnyCase, stamp, report };

  await planFiles(products, planning);
  const obstacleBefore = obstacleFinder(folder, plan.manifest.files);
  planRemovals(obstacleBefore, planning);
  for (const obstacle of new Set(plan.writes.flatMap((path) => obstacleBefore(path) ?? [])))
    refuse(obstacle, 'A writable folder is needed here, not a file or a symbolic link.', MOVE_IT, planning);
  return plan;
}

/** Makes each product whose key is new, or whose files are no longer as the last run left them. */
async function planFiles(products: Product[], planning: Planning): Promise<void> {
  const { plan, before, stamp } = planning;
  const earlier = stamp.products;
  const jobs = products.map((product) => {
    // With nothing to compare it to, a key can wait until the other thread has its work.
    const key = earlier.size > 0 ? product.key?.() : undefined;
    const paths = key === undefined ? undefined : earlier.get(key);
    const isCurrent = paths?.every((path) => checkIntact(path, planning));
    return { product, key, keptPaths: isCurrent ? paths : undefined };
  });
  for (const { product, keptPaths } of jobs) if (!keptPaths) product.expect?.();

  // One at a time, so that only one page's trees and files are in memory.
  for (const { product, key = product.key?.(), keptPaths } of jobs) {
    for (const path of keptPaths ?? []) addToManifest(path, before.get(path) ?? '', planning);
    const paths = keptPaths ?? (await makeFiles(product, planning));
    if (key !== undefined) plan.products.set(key, paths);
  }
}

/** Gives their paths. */
async function makeFiles(product: Product, planning: Planning): Promise<string[]> {
  const files = await product.make();
  for (const file of files) planWrite(file, planning);
  await freeNativeMemory();
  return files.map(({ path }) => path);
}

/** Whether a file holds what the last run wrote. One that was not even touched is noted in the plan. */
function checkIntact(path: string, { plan, before, stamp }: Planning): boolean {
  const hash = before.get(path);
  const stamped = stamp.files.get(path);
  if (!stamped || stamped.hash !== hash) return false;
  const wasTouched = signatureOf(`${plan.folder}/${path}`) !== stamped.signature;
  if (wasTouched) return hashOnDisk(plan.folder, path, stamp, hash) === hash;
  plan.untouched.set(path, stamped.signature);
  return true;
}

/** Gives false for a path that is refused, or that is listed already. */
function addToManifest(path: string, hash: string, planning: Planning): boolean {
  const { files } = planning.plan.manifest;
  const listed = files.get(path);
  files.set(path, hash);
  const collides = listed !== undefined && listed !== hash;
  if (!collides && isOutputPath(path)) return listed === undefined;
  refuse(path, 'Two things in the source would both be written here.', 'Rename one of them.', planning);
  return false;
}

/** Stages a file that differs from the one on disk. */
function planWrite({ path, content }: OutputFile, planning: Planning): void {
  const { plan, before, beforeInAnyCase, stamp } = planning;
  const bytes = typeof content === 'string' ? toUtf8(content) : content;
  const hash = hashOf(bytes);
  if (!addToManifest(path, hash, planning)) return;

  const lastWritten = before.get(path) ?? beforeInAnyCase.get(withoutCase(path));
  const hasNewCase = lastWritten !== undefined && !before.has(path);
  const onDisk = hashOnDisk(plan.folder, path, stamp, lastWritten ?? hash);
  plan.untouched.delete(path);
  if (onDisk !== hash || hasNewCase) {
    stageFile(plan.folder, plan.writes.length, bytes);
    plan.writes.push(path);
  }
  if (onDisk !== undefined && onDisk !== hash && onDisk !== lastWritten)
    reportOverwrite(path, onDisk, planning);
}

/** Something that cmdref did not leave lies where it will write. An edit is replaced, and the rest refused. */
function reportOverwrite(path: string, onDisk: string, planning: Planning): void {
  const isFile = onDisk !== NOT_A_FILE;
  if (isFile && planning.before.has(path))
    warnOfEdit(path, 'This generated file was changed by hand, and is generated again.', planning);
  else if (!isFile || !isGeneratedPage(join(planning.plan.folder, path)))
    refuse(path, 'cmdref did not write this, and will not replace it.', MOVE_IT, planning);
}

/** Plans to remove the last run's files that are no longer wanted, unless they were edited. */
function planRemovals(obstacleBefore: ObstacleFinder, planning: Planning): void {
  const { plan, before, stamp } = planning;
  const after = plan.manifest.files;
  const gone = [...before].filter(([path]) => !after.has(path));
  if (gone.length === 0) return;
  const written = new Set(plan.writes);
  const kept = [...after.keys()].filter((path) => !written.has(path));
  const keptInAnyCase = Map.groupBy(kept, withoutCase);
  // Where the disk ignores case, removing `Flow.png` would take the `flow.png` that is kept.
  const isKeptInOtherCase = (old: string): boolean => {
    const namesakes = keptInAnyCase.get(withoutCase(old)) ?? [];
    return namesakes.some((path) => isOneFile(join(plan.folder, old), join(plan.folder, path)));
  };

  for (const [path, hash] of gone) {
    if (isKeptInOtherCase(path) || obstacleBefore(path) !== undefined) continue;
    const onDisk = hashOnDisk(plan.folder, path, stamp, hash);
    if (onDisk === hash) plan.removals.push(path);
    else if (onDisk)
      warnOfEdit(path, 'This file is no longer generated. It was changed by hand, so it is kept.', planning);
  }
}

function refuse(path: string, message: string, hint: string, { plan, report }: Planning): void {
  report({ id: 'output', file: displayPath(join(plan.folder, path)), message, hint });
}

function warnOfEdit(path: string, message: string, { plan, report }: Planning): void {
  const hint = 'Make lasting changes in an overlay folder, given with a later --local.';
  report({ id: 'edited-output', file: displayPath(join(plan.folder, path)), message, hint });
}

function isOneFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.ino === b?.ino;
}

/** A page from `generate_commands_docs.py`, or from cmdref with its manifest lost. */
function isGeneratedPage(file: string): boolean {
  const frontMatter = file.endsWith('index.md')
    ? /^---\r?\n[^]*?\n---/.exec(readFileSync(file, 'utf8'))?.[0]
    : undefined;
  return ['syntax_fmt', 'syntax_str'].every((key) => frontMatter?.includes(`\n${key}:`));
}
