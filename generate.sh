#!/usr/bin/env bash
# Installs what is missing, then runs `cmdref build`. With --clean it runs `cmdref clean` instead.
set -euo pipefail

root=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"
use_modern_node "$@"
install_packages

command=(build --keep-markdown)
options=()
for option in "$@"; do
  case $option in
    --clean) command=(clean) ;;
    -h | --help)
      echo "generate.sh takes the options below, and --clean to remove what it wrote."
      options+=("$option")
      ;;
    *) options+=("$option") ;;
  esac
done
exec node "$root/scripts/cmdref.js" "${command[@]}" ${options[@]+"${options[@]}"}
