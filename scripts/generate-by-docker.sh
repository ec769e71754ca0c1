#!/usr/bin/env bash
# Builds the image, or runs `cmdref build` in it. See docs/deploying.md.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
docker=${DOCKER:-docker}
image=cmdref

usage() {
  cat <<'END'
usage: generate-by-docker.sh -b|--build [image] [options of docker build]
       generate-by-docker.sh -r|--run [volume] [image] [options of cmdref build]

The image is "cmdref" and the volume is ./cmdref-out unless given. A run writes the
Markdown to VOLUME/commands and the site to VOLUME/site. DOCKER names another client.
END
}

is_operand() { [ $# -gt 0 ] && [[ $1 != -* ]]; }

absolute() { if [[ $1 == /* ]]; then printf '%s\n' "$1"; else printf '%s\n' "$PWD/$1"; fi; }

# The current folder and every input are mounted read-only, each at its own path.
mount_input() {
  local path
  path=$(absolute "$1")
  if [ -f "$path" ]; then path=$(dirname "$path"); fi
  if [ ! -d "$path" ]; then return; fi
  path=$(cd "$path" && pwd)
  # /tmp must stay writable in the container, and / is the container's own.
  if [ "$path" = / ] || [ "$path" = /tmp ]; then
    if [ -f "$1" ]; then path=$(absolute "$1"); else return; fi
  fi
  if [ "$path" != "$volume" ] && [[ " ${mounts[*]} " != *" $path:$path:ro "* ]]; then mounts+=(--volume "$path:$path:ro"); fi
}

run() {
  volume=cmdref-out
  if is_operand "$@"; then volume=$1 && shift; fi
  if is_operand "$@"; then image=$1 && shift; fi
  mkdir -p "$volume"
  volume=$(cd "$volume" && pwd)
  mounts=(--volume "$volume:$volume")
  mount_input .

  local previous='' option name own=()
  for option in "$@"; do
    case $option in --*=*) previous=${option%%=*} option=${option#*=} ;; esac
    case $previous in
      -l | --local | --commands | --only-file | --config) mount_input "$option" ;;
      --repo) mount_input "${option#file://}" ;;
    esac
    previous=$option
  done
  # The current folder cannot be written, so examples are recorded in the volume.
  if [[ " $* " == *" --run-examples"* ]] || [ -f "$volume/cmdref.examples.json" ]; then
    own+=(--examples-file "$volume/cmdref.examples.json")
  fi
  for name in GITHUB_TOKEN HTTPS_PROXY HTTP_PROXY NO_PROXY https_proxy http_proxy no_proxy; do
    if [ -n "${!name:-}" ]; then mounts+=(--env "$name"); fi
  done
  exec "$docker" run --rm --user "$(id -u):$(id -g)" --workdir "$(pwd)" "${mounts[@]}" "$image" \
    build --output "$volume/commands" --site "$volume/site" ${own[@]+"${own[@]}"} "$@"
}

case ${1:-} in
  -b | --build)
    shift
    if is_operand "$@"; then image=$1 && shift; fi
    exec "$docker" build --tag "$image" "$@" "$root"
    ;;
  -r | --run)
    shift
    run "$@"
    ;;
  -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
