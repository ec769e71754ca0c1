#!/usr/bin/env bash
# Installs what is missing, then runs the static checks and every test.
# Arguments go to vitest, and skip the static checks: ./scripts/test.sh test/grammar
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"
use_modern_node "$@"
cd "$root"

install_programs() {
  local missing=() program installer=()
  for program in git redis-server openssl shellcheck mandoc hugo; do
    command -v "$program" >/dev/null || missing+=("$program")
  done
  [ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || missing+=(chromium)
  /usr/bin/python3 -c 'import redis' 2>/dev/null || missing+=(python3-redis)
  php -r 'new Redis();' >/dev/null 2>&1 || missing+=(php-cli php-redis)
  ruby -rredis -e '' 2>/dev/null || missing+=(ruby ruby-redis)
  [ ${#missing[@]} -gt 0 ] || return 0

  if [ "$(id -u)" != 0 ]; then installer=(sudo -n); fi
  installer+=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  if ! "${installer[@]}" --version >/dev/null 2>&1; then
    echo "error: the tests need these programs, which cannot be installed from here: ${missing[*]}" >&2
    exit 1
  fi
  echo "Installing ${missing[*]}..." >&2
  "${installer[@]}" update
  "${installer[@]}" install -y --no-install-recommends "${missing[@]}" fonts-dejavu-core >/dev/null
}

install_programs
install_packages
export PATH="$root/node_modules/.bin:$PATH"
node scripts/cmdref.js --version >/dev/null
if [ $# -eq 0 ]; then bash scripts/lint.sh; fi
vitest run "$@"
