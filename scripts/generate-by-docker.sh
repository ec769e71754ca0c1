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

# Mounts a path at its own path. The first mount of a path stands.
mount() {
  if [[ $'\n'$mounted == *$'\n'"$1"$'\n'* ]]; then return 0; fi
  mounted+=$1$'\n'
  mounts+=(--volume "$1:$1$2")
}

# / is the container's own, and so is /tmp, which holds its cache.
is_reserved() { [ "$1" -ef / ] || [ "$1" -ef /tmp ]; }

absolute() { (CDPATH='' cd -- "$1" && pwd); }

# A file is mounted with its folder, which may hold its licence or the files that it names.
mount_input() {
  local folder=$1
  if [ -f "$1" ]; then folder=$(dirname -- "$1"); fi
  if [ ! -d "$folder" ]; then return 0; fi
  folder=$(absolute "$folder")
  if ! is_reserved "$folder"; then
    mount "$folder" :ro
  elif [ -f "$1" ]; then
    mount "${folder%/}/$(basename -- "$1")" :ro
  fi
}

mount_output() {
  if is_reserved "$1"; then
    echo "error: $1 cannot be mounted for writing. Use a folder below it." >&2
    exit 2
  fi
  mkdir -p -- "$1"
  mount "$(absolute "$1")" ''
}

# The project's own recordings cannot be written, so a run adds to a copy in the volume.
record_in_volume() {
  local committed copy=$3/cmdref.$1.json
  committed=$(dirname -- "$2")/cmdref.$1.json
  own+=("--$1-file" "$copy")
  if [ -f "$committed" ] && [ ! "$committed" -ef "$copy" ]; then cat -- "$committed" >"$copy"; fi
}

run() {
  local volume=cmdref-out config=cmdref.config.yaml examples='' servers='' probe='' previous='' option name inputs=(.)
  if is_operand "$@"; then volume=$1 && shift; fi
  if is_operand "$@"; then image=$1 && shift; fi
  mounts=() mounted='' own=()
  mount_output "$volume"
  volume=$(absolute "$volume")

  if [ ! -f "$config" ]; then config=cmdref.config.yml; fi
  for option in "$@"; do
    case $option in
      --*=*) previous=${option%%=*} option=${option#*=} ;;
      --probe) probe=yes ;;
      -[lo]?*) previous=${option:0:2} option=${option:2} ;;
    esac
    case $previous in
      -l | --local | --commands | --only-file) inputs+=("$option") ;;
      --repo) inputs+=("${option#file://}") ;;
      --config) config=$option ;;
      -o | --output | --output_dir | --site | --cache-dir) mount_output "$option" ;;
      --examples-file) examples=$option && mount_output "$(dirname -- "$option")" ;;
      --compatibility-file) servers=$option && mount_output "$(dirname -- "$option")" ;;
    esac
    previous=$option
  done
  for name in "${inputs[@]}" "$config"; do mount_input "$name"; done

  if [ -z "$examples" ] && ! grep -qs '^examplesFile:' -- "$config"; then
    record_in_volume examples "$config" "$volume"
  fi
  # Naming this file asks for a record, so a run that does not probe reads the project's in place.
  if grep -qsE '^probe: *true' -- "$config"; then probe=yes; fi
  if [ -n "$probe" ] && [ -z "$servers" ] && ! grep -qs '^compatibilityFile:' -- "$config"; then
    record_in_volume compatibility "$config" "$volume"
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
