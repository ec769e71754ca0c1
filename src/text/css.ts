const URL_VALUE = /\/\*[^]*?\*\/|\burl\(\s*(?:"([^"]*)"|'([^']*)'|([^\s"')]*))\s*\)/gi;
const RELATIVE = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(.*)$/i;

/** Changes the path of each relative `url()` in a stylesheet. With no new path, it stays. */
export function mapRelativeUrls(css: string, map: (path: string) => string | undefined): string {
  return css.replace(URL_VALUE, (whole, double?: string, single?: string, bare?: string) => {
    const [, path, rest] = RELATIVE.exec(double ?? single ?? bare ?? '') ?? [];
    const moved = path === undefined ? undefined : map(path);
    return moved === undefined ? whole : `url("${moved}${rest}")`;
  });
}
