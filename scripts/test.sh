#!/usr/bin/env bash
# Runs the static checks and every test, after installing the programs that they use.
# Arguments go to vitest, and skip the static checks: ./scripts/test.sh test/grammar
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"
use_modern_node "$@"
cd "$root"

install_packages
export PATH="$root/node_modules/.bin:$PATH"
node scripts/cmdref.js --version >/dev/null

files=$(vitest list --filesOnly "$@")
if [ $# -eq 0 ]; then files+=" scripts/lint.sh"; fi
# shellcheck disable=SC2086 # Each path is a word.
lacking=$(node scripts/test-programs.ts $files)

options=()
skipped=
while read -r file programs; do
  if [ -z "$file" ]; then continue; fi
  options+=(--exclude "$file")
  if [ "$file" = scripts/lint.sh ]; then file="a part of $file"; fi
  skipped+=$'\n'"  $file (needs $programs)"
done <<<"$lacking"
if [ -n "$skipped" ]; then
  options+=(--passWithNoTests)
  trap 'echo "Skipped, since a program is missing and cannot be installed:$skipped"' EXIT
fi

run_tests() { vitest run "$@" ${options[@]+"${options[@]}"}; }

if [ $# -gt 0 ]; then
  run_tests "$@"
  exit
fi

# The static checks would otherwise compile the declarations, and so replace lib under the tests.
if [ ! -d lib/types ]; then node scripts/compile.ts --types; fi

# The first tests wait for npm's downloads, so the static checks run beside them.
# The pipe holds their output until the tests end.
bash scripts/lint.sh 2>&1 | {
  trap cat EXIT
  run_tests </dev/null
}
