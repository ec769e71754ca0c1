// Tells a sentence that defines a keyword from one that only names it.

/** Stands for the keyword in a sentence, with the values that follow it. */
export const KEYWORD = '§';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|').replaceAll('_', ' ')})`;

const NOUN = anyOf('option argument modifier flag parameter keyword subcommand clause filter command form');
/** "§", or "the optional § modifier". */
const NAMED = `(?:(?:the|an?) )?(?:${anyOf('optional special additional')} )?(?:${NOUN} )?${KEYWORD}(?: ${NOUN})?`;
/** Verbs that say what an option does. "Is", "requires" and "defaults" say something else of it. */
const DOES = anyOf(`
  abort add allow apply applie block cause change choose clear control create define delete determine disable
  enable exclude filter force give include indicate instruct keep let limit make mean modify modifie omit
  overwrite prevent provide remove replace reset restrict return reverse select set skip sort specify specifie
  stop store supplement switch switche take tell turn
`);
const IS_GIVEN = `(?:is|was) ${anyOf('used given specified provided passed present set supplied')}`;
const USE = anyOf('use using pass passing specify specifying add adding provide providing');
const IS_FOR = `(?:can be|may be|is) ${anyOf('used specified given passed provided')} (?:in order )?to`;

interface Shape {
  pattern: RegExp;
  example: string;
}

const shape = (source: string, example: string): Shape => ({ pattern: new RegExp(source, 'i'), example });

export const DEFINING_SHAPES: Shape[] = [
  shape(`^${NAMED} (?:only )?(?:will ${DOES}|${DOES}s) `, 'The § option skips empty jars.'),
  shape(`^${NAMED} ${IS_FOR} `, '§ can be used to skip empty jars.'),
  shape(`^(?:when|if) ${NAMED} ${IS_GIVEN},? (?!and|with|but|or|to|in)`, 'If § is given, lids stay on.'),
  shape(
    `^(?:with|(?:by |when )?${USE}|(?:when|if) (?:provided|called|used) with) ${NAMED}(?: \\([^()]*\\))?(?:,| the | it )`,
    'With the § flag, lids stay on.',
  ),
  shape(`^(?:(?:you|we) (?:can|may) )?${USE} ${NAMED} (?:to|${DOES}s) `, 'Use § to keep the lids on.'),
  shape(
    `(?:^to|^in order to|you want to) [^,]+, (?:you can )?use ${NAMED}[.:]`,
    'To keep the lids on, use §.',
  ),
  shape(`^in order to [^,]+, ${NAMED} is used`, 'In order to wait, the § option is used.'),
  shape(
    `(?:can be \\w+ed|is possible to|you can) (?:[^,]+ )?(?:using|with) ${NAMED}(?:[.:]| as )`,
    'Waiting can be turned off with the § option.',
  ),
  shape(
    `^(?:this|the) ${NOUN} defaults to ${KEYWORD}, (?:where|which) `,
    'This option defaults to §, which adds.',
  ),
  shape(
    `^(?:when|if) (?:this|the) ${NOUN} is set to (?:either )?(?:\\w+ or )?${KEYWORD}(?: or \\w+)?, `,
    'If this option is set to § or LOW, the least is kept.',
  ),
];

/** A word that opens a sentence and adds nothing to it. */
const CONNECTIVE = /^(finally|lastly|optionally|additionally),? /i;
/** It leans on the sentence before: "This can be done with §". */
const LEANS_BACK =
  /^(this(?! option| command)|that|these|they|so|however|but|also|otherwise|for (example|instance))\b/i;
/** It adds to a definition, tells of one value, or leaves the substance to another place. */
const IS_A_REMARK =
  /\b(also|too|is ignored|are ignored|no effect|not allowed|the following|as follows|specify -?\d+)\b/i;

/** `sentence` has `KEYWORD` in the keyword's place. */
export function definesKeyword(sentence: string): boolean {
  const plain = sentence.replace(CONNECTIVE, '');
  if (LEANS_BACK.test(plain) || IS_A_REMARK.test(plain)) return false;
  return DEFINING_SHAPES.some(({ pattern }) => pattern.test(plain));
}
