import { LIMITS } from '../../model/limits.ts';
import { allMatches } from '../../text/data.ts';
import { codeTester } from './in-code.ts';

/** One `{{< name ... >}}` or `{{% name ... %}}` in a text. */
export interface Tag {
  name: string;
  start: number;
  end: number;
  closing: boolean;
  selfClosing: boolean;
  /** Has a partner that opens or closes it. */
  paired: boolean;
  inCode: boolean;
  named: Map<string, string>;
  positional: string[];
}

const TAG = /\{\{[<%]\s*(\/?)\s*(\w[\w./-]*)((?:(?!\{\{[<%])[^]){0,4000}?)(\/?)[>%]\}\}/g;
const PARAMETER = /(?:([\w-]+)=)?(?:"((?:\\.|[^"\\])*)"|`([^`]*)`|(\S+))/g;

/** Inside code a tag is an example of a tag, and is left out, unless it stands for an address. */
export function findTags(text: string): Tag[] {
  const isInCode = codeTester(text);
  const tags: Tag[] = [];
  const open: Tag[] = [];
  for (const { 0: whole, 1: slash, 2: name = '', 3: parameters = '', 4: selfClosing, index } of allMatches(
    TAG,
    text,
  )) {
    const inCode = isInCode(index);
    if (inCode && !(/^(rel)?ref$/.test(name) && parameters.trim() !== '')) continue;
    const tag = {
      name,
      start: index,
      end: index + whole.length,
      closing: slash === '/',
      selfClosing: selfClosing === '/',
      paired: false,
      inCode,
      ...parametersOf(parameters),
    };
    tags.push(tag);
    if (!tag.closing && !selfClosing) open.push(tag);
    // Tags that are never closed pile up; one that far back is no partner.
    if (open.length > 2 * LIMITS.markdownLevels) open.shift();
    const partner = tag.closing ? open.findLastIndex((candidate) => candidate.name === name) : -1;
    const opening = partner === -1 ? undefined : open.splice(partner)[0];
    if (opening) opening.paired = tag.paired = true;
  }
  return tags;
}

function parametersOf(text: string): Pick<Tag, 'named' | 'positional'> {
  const named = new Map<string, string>();
  const positional: string[] = [];
  for (const { 1: key, 2: quoted, 3: raw, 4: bare } of allMatches(PARAMETER, text)) {
    const value = quoted?.replaceAll('\\"', '"') ?? raw ?? bare ?? '';
    if (key === undefined) positional.push(value);
    else named.set(key, value);
  }
  return { named, positional };
}
