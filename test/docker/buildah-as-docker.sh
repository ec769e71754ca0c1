#!/usr/bin/env bash
# Stands in for the docker client where no engine runs: `build` and `run`, done by buildah.
# A run has no network.
set -euo pipefail
export BUILDAH_ISOLATION=chroot STORAGE_DRIVER=vfs

action=$1
shift
if [ "$action" = build ]; then exec buildah build --pull-never "$@"; fi

options=()
while [[ $1 == -* ]]; do
  case $1 in
    --rm) shift ;;
    --workdir) options+=(--workingdir "$2") && shift 2 ;;
    --env) options+=(--env "$2=${!2}") && shift 2 ;;
    --user | --volume) options+=("$1" "$2") && shift 2 ;;
    *) echo "$0 does not know $1" >&2 && exit 2 ;;
  esac
done
container=$(buildah from --pull-never "$1")
trap 'buildah rm "$container" >/dev/null' EXIT
shift
read -ra entrypoint <<<"$(buildah inspect --format '{{range .OCIv1.Config.Entrypoint}}{{.}} {{end}}' "$container")"
unshare --net buildah run "${options[@]}" "$container" -- "${entrypoint[@]}" "$@"
