/** The HTML that a source may use. Any other tag, `<script>` as much as `<count>`, is text. */
export const ALLOWED_TAGS: Set<string> = new Set(
  (
    'a abbr b blockquote br caption center code colgroup dd del details div dl dt em figcaption figure font h1 h2 h3 ' +
    'h4 h5 h6 hr i img ins kbd li mark nobr note ol p picture pre q s samp small span strike strong sub summary sup table ' +
    'tbody td tfoot th thead tr tt u ul var wbr'
  ).split(' '),
);

/** The elements of a page that have no end tag. `input` is a task list's box. */
export const VOID_TAGS: Set<string> = new Set(['br', 'hr', 'img', 'input', 'wbr']);

/** The elements that start and end a line. */
export const BLOCKS: Set<string> = new Set(
  (
    'aside blockquote caption center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre ' +
    'section summary table tbody td tfoot th thead tr ul'
  ).split(' '),
);
export const LISTS: Set<string> = new Set(['dl', 'ol', 'ul']);
export const LIST_ITEMS: Set<string> = new Set(['li', 'dd', 'dt']);

/** Tags that are HTML only inside another. Anywhere else, `<source>` is a placeholder. */
export const ALLOWED_WITHIN: Map<string, string> = new Map([
  ['col', 'colgroup'],
  ['source', 'picture'],
]);

/** HTML's other elements, less those that run code. They are text too, which their author may not expect. */
export const UNSUPPORTED_TAGS: Set<string> = new Set(
  (
    'acronym address area article aside audio bdi bdo big button canvas cite col data datalist dfn dialog ' +
    'fieldset footer header hgroup input label legend main map math menu meter nav optgroup option output ' +
    'progress rp rt ruby section select slot source template textarea time track video'
  ).split(' '),
);

export const ALLOWED_SCHEMES: string[] =
  'http https mailto tel ftp git ssh irc ircs xmpp redis rediss valkey valkeys'.split(' ');

/** A whole comment, as a browser reads it. Markdown's own block of HTML goes on until `-->`. */
export const COMMENT = /<!--(?:-?>|[^]*?--!?>)/;

/** An attribute of a tag: its name, and its value in one of the three kinds of quoting. */
export const ATTRIBUTE = /[\s/]+([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

/** What stands for raised and lowered text in code, as in `2^(32)`. */
export const MARKS_IN_CODE = new Map([
  ['sup', '^'],
  ['sub', '_'],
]);
