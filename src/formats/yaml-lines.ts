import { EVENT_ID, getScalarValue, parseEvents } from 'js-yaml';
import { lineFinder } from '../text/data.ts';
import { parsableYaml } from './yaml.ts';

/** The keys and list positions that lead to a value, such as `['layout', 'pages', 1]`. */
export type KeyPath = (string | number)[];

/** A mapping or list whose end has not been reached. */
interface Collection {
  path: KeyPath;
  isMapping: boolean;
  /** In a mapping, keys and values are counted alike. */
  children: number;
  lastKey: string;
}

/** Tells on which line a value's key or list item starts. For one that is not written, its nearest parent's. */
export function yamlLines(written: string): (path: KeyPath) => number {
  const text = parsableYaml(written);
  const lines = new Map<string, number>();
  const lineAt = lineFinder(text);
  const open: Collection[] = [];
  for (const event of parseEvents(text, {})) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    let path: KeyPath = [];
    if (parent) {
      const isKey = parent.isMapping && parent.children % 2 === 0;
      if (isKey) parent.lastKey = event.type === EVENT_ID.SCALAR ? getScalarValue(text, event) : '';
      path = [...parent.path, parent.isMapping ? parent.lastKey : parent.children];
      parent.children++;
      let offset = event.anchorStart;
      if (event.type === EVENT_ID.SCALAR) offset = event.valueStart;
      else if (event.type !== EVENT_ID.ALIAS) offset = event.start;
      if (offset >= 0 && (isKey || !parent.isMapping)) lines.set(JSON.stringify(path), lineAt(offset));
    }
    if (event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE)
      open.push({ path, isMapping: event.type === EVENT_ID.MAPPING, children: 0, lastKey: '' });
  }
  const lineOf = (path: KeyPath): number =>
    path.length === 0 ? 1 : (lines.get(JSON.stringify(path)) ?? lineOf(path.slice(0, -1)));
  return lineOf;
}
