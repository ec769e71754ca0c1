import type { RespType } from '../../model/replies.ts';

/** A type, and the text after its name. */
export interface Named {
  type: RespType;
  rest: string;
}

/** The first that fits wins, so a null array is a null. */
const NAMES: [RespType, string][] = [
  ['null', '(?:bulk string|array) reply \\((?:null|nil)[a-z ]*\\)'],
  ['null', '[`(]{0,2}(?:null|nil)[`)]{0,2}(?: (?:multi-bulk|bulk string|bulk|array))?'],
  ['simple-string', 'simple[ -]string|status(?: code)?(?= reply)'],
  ['bulk-error', 'bulk error'],
  ['array', 'array|multi[ -]?bulk|list(?= of| where| with)'],
  ['bulk-string', 'bulk[ -]string|bulk(?= reply)'],
  ['verbatim-string', 'verbatim string'],
  ['error', '(?:simple )?error'],
  ['integer', 'integer|int64'],
  ['big-number', 'big number'],
  ['double', 'double'],
  ['boolean', 'boolean'],
  ['map', 'map'],
  ['set', 'set'],
  ['push', 'push'],
];
const PATTERNS = NAMES.map(([type, name]) => ({
  type,
  pattern: new RegExp(`^(?:${name})(?:[ -]reply)?(?![\\w\`-])`, 'i'),
}));
/** In a sentence, "a set of keys" or "a map of fields" may well come as an array. */
const EVERYDAY_WORDS: RespType[] = ['set', 'map', 'push', 'double', 'boolean'];
const ARTICLE = /^(?:either )?(?:an?|the) |^either /i;
/** As in "an empty array" or "a two-element array". */
const QUALITY =
  /^(?:(?:empty|nested|flat|linear|singleton|resp[23]?|positive|negative|\w+[ -]elements?) ){1,2}/i;
/** Values that show their type. */
const LITERALS: [RespType, RegExp][] = [
  ['simple-string', /^[`"]{0,2}\+?OK\b[`"]{0,2}/],
  ['integer', /^`(?:\(integer\) )?-?\d+`/],
  ['integer', /^-?\d+(?= if | when | is returned|:)/],
];
const RETURNS =
  /\b(?:the (?:reply|output|response|return \w+)(?: of the command)? (?:is|will be)|returns?|replies with):? /i;
/** In "the error rate" or "error message of the last job", an error is what the reply tells of. */
const AFTER_ERROR_AS_TOPIC = /^ (?:rate|count|\w+ of the)\b/;
const DENIES_RETURNING = /^[^,;:]*\b(?:never|not)(?: be)? returned\b/;
const CONDITION = /^(?:if|when|with|without|otherwise|by default|on|for|in case)\b/i;

export function isCondition(text: string): boolean {
  return CONDITION.test(text);
}

export function isAggregate(type: RespType | undefined): boolean {
  return type === 'array' || type === 'map' || type === 'set' || type === 'push';
}

function nameAt(text: string): Named | undefined {
  for (const { type, pattern } of PATTERNS) {
    const name = pattern.exec(text)?.[0];
    if (name) return { type, rest: text.slice(name.length) };
  }
  return undefined;
}

function saysReply(text: string, { rest }: Named): boolean {
  return /reply\b/i.test(text.slice(0, text.length - rest.length));
}

/** The type that heads a statement: "Integer reply", "Integer:", or a link such as "[Map](...) of fields". */
export function labelAt(text: string, marked?: string): Named | undefined {
  const named = nameAt(text);
  if (!named) return undefined;
  const isMarked = typeCalled(marked) !== undefined;
  return isMarked || saysReply(text, named) || /^(?::|\.?$| [-–—] )/.test(named.rest) ? named : undefined;
}

/** The type that these very words name, as a link's do in "A [set](...) of keys". */
export function typeCalled(words = ''): Named | undefined {
  const named = nameAt(words);
  return named?.rest === '' ? named : undefined;
}

/** The type that a phrase opens with: "an empty array", "`nil`" or "`OK`". */
export function phraseAt(text: string): Named | undefined {
  const bare = text.replace(ARTICLE, '').replace(QUALITY, '');
  for (const [type, pattern] of LITERALS)
    if (pattern.test(bare)) return { type, rest: bare.replace(pattern, '') };
  const named = nameAt(bare);
  if (!named || saysReply(bare, named)) return named;
  // "The array contains" and "the error count" speak of something that is already known.
  const isKnown = /^the /i.test(text) && !/^ (?:of|representing|result)\b/.test(named.rest);
  const isPart = /^ (?:elements?|entry|entries|items?)\b/.test(named.rest);
  const isTopic = named.type === 'error' && AFTER_ERROR_AS_TOPIC.test(named.rest);
  return isKnown || isPart || isTopic || EVERYDAY_WORDS.includes(named.type) ? undefined : named;
}

/** The type that a sentence says is returned: "It returns an array", or "If it is missing, `nil` is returned". */
export function returnedIn(sentence: string): Named | undefined {
  const opening = phraseAt(sentence);
  if (opening) return isDenied(opening) ? undefined : opening;
  const verb = RETURNS.exec(sentence);
  if (verb) {
    if (/\b(?:not|never|n't) $/.test(sentence.slice(0, verb.index))) return undefined;
    const object = sentence.slice(verb.index + verb[0].length);
    const as = / \(?as (?=an? )/.exec(object);
    const isOnlyForm = as && !/,| or | and /.test(object.slice(0, as.index));
    return phraseAt(object) ?? (isOnlyForm ? phraseAt(object.slice(as.index + as[0].length)) : undefined);
  }
  if (!isCondition(sentence)) return undefined;
  const clauses = [...sentence.matchAll(/[,:] | (?=an? )/g)].map(({ 0: joint, index }) =>
    sentence.slice(index + joint.length),
  );
  return clauses.map((clause) => labelAt(clause) ?? returnedAt(clause)).find(Boolean);
}

/** "`nil` is never returned", but not "`nil` if the lid is not returned". */
function isDenied({ rest }: Named): boolean {
  const clause = DENIES_RETURNING.exec(rest)?.[0];
  return clause !== undefined && !/\b(?:if|when|that|which|where)\b/.test(clause);
}

function returnedAt(clause: string): Named | undefined {
  const named = phraseAt(clause);
  return named && (/^ (?:is|will be) returned/.test(named.rest) || saysReply(clause, named))
    ? named
    : undefined;
}
