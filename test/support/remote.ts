import { execFileSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { folder } from './files.ts';
import { httpServer } from './http.ts';
import { generated } from './reference.ts';

export const remote = (repo, more = {}) => generated({ remote: true, repo, cacheDir: folder(), ...more });
export const tarOf = (root) => execFileSync('tar', ['-czf', '-', '-C', dirname(root), basename(root)]);
export const serving = (bytes) => httpServer((_, response) => response.end(bytes));
