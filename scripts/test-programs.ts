// Takes the paths of test files, and installs the programs that those files use.
// It prints the files that must be skipped, each with the programs that it lacks: "test/a.test.ts hugo".
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

interface Program {
  name: string;
  /** A shell command that succeeds if the program is there. By default, it is looked for on PATH. */
  probe?: string;
  /** The probe for a slower program that will do if this one cannot be installed. */
  fallback?: string;
  /** Debian's packages, if they are not named as the program is. */
  packages?: string[];
  /** The text by which a file shows that it uses the program. */
  usedBy: RegExp;
}

const PROGRAMS: Program[] = [
  { name: 'git', usedBy: /support\/(git|checkout|remote)\.ts|\('git'/ },
  { name: 'redis-server', usedBy: /\bredis\(|\bSERVER(_VERSION)?\b|CMDREF_TEST_REDIS/ },
  { name: 'openssl', usedBy: /\bcertificate\(/ },
  { name: 'mandoc', usedBy: /'mandoc'/ },
  { name: 'hugo', usedBy: /support\/hugo\.ts/ },
  { name: 'shellcheck', usedBy: /^\s*run shellcheck/m },
  {
    name: 'chromium',
    probe: 'command -v "${CHROMIUM:-chromium-headless-shell}"',
    fallback: 'command -v "${CHROMIUM:-chromium}"',
    packages: ['chromium-headless-shell', 'fonts-dejavu-core'],
    usedBy: /\buseBrowser\(/,
  },
  { name: 'python3-redis', probe: '/usr/bin/python3 -c "import redis"', usedBy: /'\/usr\/bin\/python3'/ },
  {
    name: 'php-redis',
    probe: 'php -r "new Redis();"',
    packages: ['php-cli', 'php-redis'],
    usedBy: /\('php'/,
  },
  { name: 'ruby-redis', probe: 'ruby -rredis -e ""', packages: ['ruby', 'ruby-redis'], usedBy: /\('ruby'/ },
];

function succeeds(command: string): boolean {
  return spawnSync('sh', ['-c', command]).status === 0;
}

function isMissing({ name, probe = `command -v ${name}` }: Program): boolean {
  return !succeeds(probe);
}

function apt(...args: string[]): boolean {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  const asRoot = process.getuid?.() === 0 ? command : ['sudo', '-n', 'env', ...command];
  return spawnSync('env', asRoot, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

function install(programs: Program[]): boolean {
  const packages = programs.flatMap(({ name, packages = [name] }) => packages);
  return apt('install', '-y', '--no-install-recommends', ...packages);
}

/** Installs what it can, and gives the programs that are still missing. */
function provide(programs: Program[]): Program[] {
  const missing = programs.filter(isMissing);
  if (missing.length === 0 || !apt('--version')) return missing;
  console.error(`Installing ${namesOf(missing)}...`);
  apt('update');
  // One package that apt lacks must not cost the others.
  if (!install(missing)) for (const program of missing) install([program]);
  return missing.filter(isMissing);
}

function namesOf(programs: Program[]): string {
  return programs.map(({ name }) => name).join(', ');
}

const files = process.argv.slice(2).map((path) => {
  const text = readFileSync(path, 'utf8');
  return { path, uses: PROGRAMS.filter(({ usedBy }) => usedBy.test(text)) };
});
const used = [...new Set(files.flatMap(({ uses }) => uses))];
const missing = provide(used).filter(({ fallback }) => !fallback || !succeeds(fallback));

if (missing.length > 0 && process.env.CMDREF_REQUIRE_PROGRAMS) {
  console.error(`error: these programs are required, and cannot be installed: ${namesOf(missing)}`);
  process.exit(1);
}
for (const { path, uses } of files) {
  const lacking = uses.filter((program) => missing.includes(program));
  if (lacking.length > 0) console.log(`${path} ${namesOf(lacking)}`);
}
