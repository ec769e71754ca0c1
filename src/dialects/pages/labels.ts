import { once } from '../../text/data.ts';

/** What the words of a heading, or the label at the start of a line, introduce. */
export type Label = 'syntax' | 'complexity' | 'categories' | 'since' | 'description' | 'examples' | 'part';

const LABELS: [Label, RegExp][] = [
  [
    'syntax',
    /^((command )?(syntax|format|usage|synopsis|grammar|signature)( and complexity)?|command structure|(命令)?(语法|格式)(及复杂度)?)$/,
  ],
  ['complexity', /^((time )?complexity|时间复杂度)$/],
  ['categories', /^(acl( categories| category)?|categories)$/],
  ['since', /^((available )?since( version)?|availability|(added|introduced) in( version)?)$/],
  ['description', /^((command )?description|summary|introduction|overview|(命令)?(描述|说明|功能))$/],
  ['examples', /^((code |usage )?examples?|(使用)?示例)$/],
  [
    'part',
    /^((resp[23]? )?(returns?|reply|replies|response)( values?| format)?|(required |optional )?(arguments|parameters?|options)|errors|notes?|参数|返回值)$/,
  ],
];

const LONGEST_LABEL = 30;
const LINE_START = /^[>\s]{0,12}(?:[-*+] +|\| *|#+ +)?/;
const LABEL_AND_VALUE =
  /^[*_]{0,2}([^:：|*_`]{2,30})[*_]{0,2} *(?:[:：|]|$)(?:[*_]{1,2}(?=\s|$|`)|\*\*)?(.*)$/;

export function labelOf(words: string): Label | undefined {
  return words.length > LONGEST_LABEL ? undefined : labelOfFewWords(words);
}

const labelOfFewWords = once((words: string): Label | undefined => {
  const plain = words
    .trim()
    .replace(/ ?[:：]$/, '')
    .toLowerCase();
  return LABELS.find(([, pattern]) => pattern.test(plain))?.[0];
});

/** Reads `**Label:** value`, also in a list, a quote or a table's row, and `**Available since 1.0.**`. */
export function labelledLine(line: string): { label: Label; value: string } | undefined {
  const rest = line.replace(LINE_START, '').trimEnd();
  const [, words = '', value = ''] =
    /^[*_]{0,2}((?:available )?since) (v?\d.*)$/i.exec(rest) ?? LABEL_AND_VALUE.exec(rest) ?? [];
  const label = labelOf(words);
  const isRow = line.trimStart().startsWith('|');
  return label && { label, value: (isRow ? value.replace(/\|$/, '') : value).trim() };
}

/** A heading that holds its value, such as "#### Complexity: O(1)" or "#### Example `GET a`". It heads nothing. */
export function labelledHeading(line: string): { label: Label; value: string } | undefined {
  const found = line.startsWith('#') ? labelledLine(line.replace(/(?<=\w) (?=`)/, ': ')) : undefined;
  if (!found || found.value === '' || found.label === 'part' || found.label === 'description')
    return undefined;
  // "Example: a rate limiter" is a title.
  return found.label !== 'examples' || /^`[^`]+`$/.test(found.value) ? found : undefined;
}
