#!/usr/bin/env bash
# Every static check. Run it through `npm run lint`, which puts the tools on PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
export ASTRO_TELEMETRY_DISABLED=1

run() {
  echo "> $*"
  "$@"
}

run prettier --check --log-level warn .
run eslint --max-warnings 0 .
run tsc --noEmit
run astro check --minimumSeverity warning --minimumFailingSeverity warning
run shellcheck --external-sources generate.sh .ci/run scripts/*.sh test/docker/*.sh
run knip
# The launcher's quick compile leaves out the declarations, which publint looks for.
if [ ! -d lib/types ]; then run node scripts/compile.ts --types; fi
run publint --strict
