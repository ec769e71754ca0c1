#!/usr/bin/env bash
# Installs conda-forge's Kvrocks, Redis and Valkey with micromamba, each in a folder of the user's cache.
# It prints the variables that name them: eval "$(scripts/real-servers.sh)"
set -euo pipefail

home=${XDG_CACHE_HOME:-$HOME/.cache}/cmdref-test-servers

# Each package is named as its program.
install_server() {
  local variable=$1 package=$2 version=$3
  local prefix=$home/$package-$version
  local program=$prefix/bin/$package
  if ! "$program" --version >&2 2>/dev/null; then
    if ! command -v micromamba >/dev/null; then
      echo "error: micromamba is needed to install $package $version from conda-forge." >&2
      exit 1
    fi
    rm -rf "$prefix"
    mkdir -p "$home"
    micromamba create -q -y -p "$prefix" --override-channels -c conda-forge "$package=$version" >&2
    "$program" --version >&2
  fi
  printf 'export %s=%q\n' "$variable" "$program"
}

install_server CMDREF_TEST_KVROCKS kvrocks 2.14
install_server CMDREF_TEST_REDIS redis-server 8.8
install_server CMDREF_TEST_VALKEY valkey-server 9.1
