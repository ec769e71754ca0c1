#!/usr/bin/env bash
# Every static check. Run it through `npm run lint`, which puts the tools on PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
export ASTRO_TELEMETRY_DISABLED=1

run() {
  echo "> $*"
  "$@"
}

# The launcher's quick compile leaves out the declarations, which publint looks for, so it goes first.
node scripts/cmdref.js --version >/dev/null
if [ ! -d lib/types ]; then run node scripts/compile.ts --types; fi

# ESLint is the slowest, so it runs beside the rest.
run eslint --max-warnings 0 . &
eslint=$!
trap 'wait' EXIT

run prettier --check --log-level warn .
run tsc --noEmit
run astro check --minimumSeverity warning --minimumFailingSeverity warning
if command -v shellcheck >/dev/null; then
  run shellcheck --external-sources generate.sh .ci/run scripts/*.sh test/docker/*.sh
else
  echo "Skipped shellcheck, which is not installed."
fi
run knip
run publint --strict
wait "$eslint"
