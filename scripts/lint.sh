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

# These programs make much garbage, and collect it less often with more room.
export NODE_OPTIONS="--max-semi-space-size=64 ${NODE_OPTIONS:-}"

# ESLint takes as long as all the rest, so it runs beside them.
run eslint --max-warnings 0 . &
eslint=$!
trap 'wait' EXIT

run prettier --check --cache --log-level warn .
# This checks the types of every file in tsconfig.json, as `tsc --noEmit` would, and of Astro's files too.
run astro check --noSync --minimumSeverity warning --minimumFailingSeverity warning
if command -v shellcheck >/dev/null; then
  run shellcheck --external-sources generate.sh .ci/run scripts/*.sh test/docker/*.sh
else
  echo "Skipped shellcheck, which is not installed."
fi
run knip
run publint --strict
wait "$eslint"
