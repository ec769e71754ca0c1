#!/usr/bin/env bash
# Makes Debian 13's valkey-server (8.1) and redis-server (8.0) runnable here, and prints their folder.
# It needs root and Debian's packages. The folder is kept in the user's cache.
set -euo pipefail

home=${XDG_CACHE_HOME:-$HOME/.cache}/cmdref-test-servers
if [ ! -x "$home/bin/redis-server" ]; then
  apt-get update -qq >&2
  command -v debootstrap >/dev/null || DEBIAN_FRONTEND=noninteractive apt-get install -y -qq debootstrap >&2
  # shellcheck disable=SC2016 # The format is apt's, not the shell's.
  mirrors=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian')
  mirror=${mirrors%%$'\n'*}
  # An unfinished try is left alone, since it may still have file systems mounted in it.
  mkdir -p "$home/bin"
  system=$(mktemp -d "$home/debian-XXXXXX")
  debootstrap --variant=minbase --include=valkey-server,redis-server trixie "$system" ${mirror:+"$mirror"} >/dev/null
  # That system's own loader and libraries run its programs with no chroot.
  loaders=("$system"/usr/lib/*-linux-gnu/ld-linux*)
  for name in valkey-server redis-server; do
    printf '#!/bin/sh\nexec "%s" --library-path "%s" "%s" "$@"\n' \
      "${loaders[0]}" "$(dirname "${loaders[0]}")" "$system/usr/bin/$name" >"$home/bin/$name"
    chmod +x "$home/bin/$name"
  done
fi
echo "$home/bin"
