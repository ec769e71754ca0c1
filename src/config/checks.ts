import { RULES, type RuleId } from '../model/diagnostic.ts';
import { didYouMean } from '../text/near-match.ts';
import { correctionFaults } from './corrections.ts';
import { layoutFaults, staysInside } from './layout.ts';
import type { Fault, Options } from './options.ts';
import { serverFaults } from './servers.ts';

const OPTIONAL_RULES: string[] = Object.keys(RULES).filter((id) => RULES[id as RuleId] !== 'error');

export function commaList(value: string | string[] | undefined): string[] {
  return [value ?? []]
    .flat()
    .flatMap((item) => item.split(','))
    .map((item) => item.trim())
    .filter(Boolean);
}

/** What is wrong with the values of some options, whether flags, a file or a program gave them. */
export function faultsOf(options: Options): Fault[] {
  const { base, url, upstream, accent, port, links = [], credit, ref } = options;
  const faults: Fault[] = [];
  const check = (key: keyof Options, ok: boolean, message: string): void => {
    if (!ok) faults.push({ key, message });
  };
  for (const [key, value] of Object.entries(options) as [keyof Options, unknown][]) {
    check(key, key === 'base' || ![value].flat().includes(''), 'must not be empty.');
  }
  check(
    'base',
    !/[?#\\:%\p{Cc}]|(^|\/)\.\.?(\/|$)/u.test(base ?? ''),
    'must be a path such as /docs/, with no origin.',
  );
  check('url', !url || isWebUrl(url), 'must be an origin such as https://docs.example.com.');
  check(
    'upstream',
    !upstream || upstream === 'none' || isWebUrl(upstream),
    'must be a URL such as https://redis.io, or "none".',
  );
  check(
    'editUrl',
    !options.editUrl || /^https?:\/\/.*\{path\}/.test(options.editUrl),
    'must be a URL with {path} in it, such as https://git.example.com/docs/_edit/main/{path}.',
  );
  check(
    'accent',
    !accent || /^#([\da-f]{3}){1,2}$/i.test(accent),
    'must be a colour such as "#0b7285", in quotes.',
  );
  check(
    'port',
    port === undefined || (Number.isInteger(port) && port >= 0 && port <= 65535),
    'must be a number from 0 to 65535.',
  );
  check(
    'lang',
    /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(options.lang || 'en'),
    'must be a language tag such as en, zh or pt-BR.',
  );
  check('ref', !/^-|[\s:]/.test(ref ?? ''), 'must be a branch, a tag or a commit.');
  check('path', staysInside(options.path ?? ''), 'must be a folder within the source, such as docs.');
  faults.push(...layoutFaults(options.layout ?? {}), ...correctionFaults(options.corrections ?? {}));
  faults.push(...serverFaults(options.servers ?? {}));
  check(
    'links',
    links.every(({ href }) => /^(https?:\/\/|mailto:|\/)/.test(href)),
    'must have addresses that start with https://, http://, mailto: or /.',
  );
  check(
    'credit',
    [credit?.url, credit?.licenseUrl].every((address) => !address || /^https?:\/\//.test(address)),
    'must have http or https addresses.',
  );
  check(
    'only',
    options.only === undefined || options.only === '' || commaList(options.only).length > 0,
    'must name at least one command.',
  );
  for (const id of commaList(options.disable)) {
    check(
      'disable',
      OPTIONAL_RULES.includes(id),
      `has no rule "${id}". ${didYouMean(id, OPTIONAL_RULES) ?? `The rules are ${OPTIONAL_RULES.join(', ')}.`}`,
    );
  }
  const origins = (['clone', 'remote', 'sample'] as const).filter((key) => options[key]);
  if (origins[0] && origins[1]) check(origins[1], false, `cannot be used with ${origins[0]}: choose one.`);
  return faults;
}

function isWebUrl(text: string): boolean {
  const url = URL.parse(text);
  return (
    !!url && /^https?:$/.test(url.protocol) && url.username + url.password + url.search + url.hash === ''
  );
}
