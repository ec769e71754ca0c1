const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/.source;
const BARE_URL = /url\(\s*((?:[^\s"')\\]|\\[\da-f]{1,6}\s|\\[^])*)\s*\)/.source;
const COMMENT = /\/\*[^]*?\*\//.source;
/** All that tells whether a string is an address: `@import`, and the functions that open and close. */
const TOKEN = new RegExp(`${COMMENT}|${BARE_URL}|(${STRING})|@import|(?<![\\w-])[\\w-]*\\(|[);]`, 'gi');
const TAKES_ADDRESSES = /^(@import|url\(|(-webkit-)?image-set\()$/i;
const RELATIVE = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(.*)$/i;
const LAST_CODE_POINT = 0x10ffff;

export function isStylesheet(path: string): boolean {
  return /\.css$/i.test(path);
}

/** An address in a stylesheet, as a path from where that stylesheet's own path starts. */
export function pathFromSheet(sheet: string, address: string): string {
  return sheet.slice(0, sheet.lastIndexOf('/') + 1) + address;
}

export function relativeUrlsIn(css: string): string[] {
  const found: string[] = [];
  mapRelativeUrls(css, (path) => void found.push(path));
  return found;
}

/** Changes the path of each relative address in a stylesheet. With no new path, it stays. */
export function mapRelativeUrls(css: string, map: (path: string) => string | undefined): string {
  const moved = (address: string): string | undefined => {
    const [, path, rest] = RELATIVE.exec(unescaped(address)) ?? [];
    const target = path === undefined ? undefined : map(path);
    return target === undefined ? undefined : JSON.stringify(`${target}${rest}`);
  };
  const open: string[] = [];
  return css.replace(TOKEN, (token, bare?: string, string?: string) => {
    if (bare !== undefined) {
      const address = moved(bare);
      return address ? `url(${address})` : token;
    }
    if (string !== undefined)
      return (TAKES_ADDRESSES.test(open.at(-1) ?? '') && moved(string.slice(1, -1))) || token;
    if (token === ';') open.length = 0;
    else if (token === ')') open.pop();
    else if (!token.startsWith('/*')) open.push(token);
    return token;
  });
}

/** CSS escapes a character by its code, as in `\28`, or as itself, as in `\(`. */
function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, code?: string, itself?: string) =>
    code === undefined ? (itself ?? '') : String.fromCodePoint(Math.min(parseInt(code, 16), LAST_CODE_POINT)),
  );
}
