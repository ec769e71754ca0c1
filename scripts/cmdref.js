#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { isModern } from './launcher/required-node.js';

if (isModern()) {
  // Under an old Node's launcher, this process must not outlive it.
  process.on('disconnect', () => process.exit(1));
  process.channel?.unref();
  // Node keeps the compiled form of the code for the next run. A second thread learns where from the variable.
  const { directory } = process.getBuiltinModule('node:module').enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  const { compileIfStale } = await import('./launcher/freshness.js');
  compileIfStale(fileURLToPath(new URL('..', import.meta.url)));
  await import(new URL('../lib/cli.js', import.meta.url).href);
} else {
  const { handOver, modernNode } = await import('./launcher/modern-node.js');
  handOver(modernNode(), 'node', [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { ipc: true });
}
