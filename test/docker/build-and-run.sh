#!/usr/bin/env bash
# Builds the real Dockerfile with buildah on a stand-in base image, and generates sites inside it.
# It needs root, Debian's packages and npm, but no Docker engine and no image registry.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=scripts/setup.sh
source "$root/scripts/setup.sh"
use_modern_node "$@"

if ! command -v buildah >/dev/null || ! command -v debootstrap >/dev/null; then
  apt-get update -qq && apt-get install -y -qq buildah debootstrap >/dev/null
fi
work=$(mktemp -d /var/tmp/cmdref-docker-XXXXXX)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
# Images go to a store of this run's own, so nothing is left behind.
printf '[storage]\ndriver = "vfs"\ngraphroot = "%s/store"\nrunroot = "%s/run"\n' "$work" "$work" >"$work/storage.conf"
export CONTAINERS_STORAGE_CONF=$work/storage.conf BUILDAH_ISOLATION=chroot STORAGE_DRIVER=vfs
export DOCKER=$root/test/docker/buildah-as-docker.sh

# Debian with this Node and npm: what the official node image is.
make_base_image() {
  local container files mirror npm_folder
  container=$(buildah from scratch)
  files=$(buildah mount "$container")
  # shellcheck disable=SC2016 # The format is apt's, not the shell's.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' | head -n 1)
  debootstrap --variant=minbase --include=ca-certificates bookworm "$files" ${mirror:+"$mirror"} >/dev/null
  npm_folder=$(dirname "$(dirname "$(readlink -f "$(command -v npm)")")")
  install -m 755 "$(node -p process.execPath)" "$files/usr/local/bin/node"
  mkdir -p "$files/usr/local/lib/node_modules"
  cp -r "$npm_folder" "$files/usr/local/lib/node_modules/npm"
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$files/usr/local/bin/npm"
  # The build must trust whatever this machine trusts to reach its package mirrors.
  cp /etc/ssl/certs/ca-certificates.crt "$files/usr/local/share/host-ca.pem"
  buildah config --env PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin --env NODE_EXTRA_CA_CERTS=/usr/local/share/host-ca.pem "$container"
  buildah commit --quiet --rm "$container" stand-in >/dev/null
}

expect() {
  if "${@:2}"; then echo "ok: $1"; else echo "FAILED: $1" >&2 && exit 1; fi
}

make_base_image
"$root/scripts/generate-by-docker.sh" --build cmdref-test --build-arg BASE_IMAGE=localhost/stand-in

cp -r "$root/sample" "$work/my docs"
cp -r "$root/sample" "$work/repo"
git -C "$work/repo" init -q
git -C "$work/repo" add .
git -C "$work/repo" -c user.name=Test -c user.email=test@example.com commit -qm Sample
mkdir "$work/cwd"
cd "$work/cwd"

"$root/scripts/generate-by-docker.sh" --run out cmdref-test --local "../my docs" --run-examples </dev/null
expect 'the wrapper builds a site from a read-only source, with no network' test -s out/site/search/tasks.json
expect 'its examples ran on Redis' grep -q 'Output from Redis' out/commands/set/index.md

echo 'runExamples: true' >cmdref.config.yaml
sed 's/"Redis /"Committed /' out/cmdref.examples.json >cmdref.examples.json
"$root/scripts/generate-by-docker.sh" --run out cmdref-test --local "../my docs" --site public --cache-dir ../cache </dev/null
expect 'it writes a site outside the volume, with the committed examples' grep -q 'Output from Committed' public/commands/set/index.html

install -d -o 4242 -g 4242 "$work/other"
"$DOCKER" run --user 4242:4242 --volume "$work/other:/work" --volume "$work/repo:/repo:ro" cmdref-test build --repo file:///repo --run-examples
expect 'an id with no account clones, runs examples and builds' grep -q 'Output from Redis' "$work/other/dist/commands/set/index.html"
expect 'it owns every file' test -z "$(find "$work/other" ! -user 4242)"

install -d -m 777 "$work/default"
"$DOCKER" run --volume "$work/default:/work" cmdref-test build --sample
expect 'the default user is not root' test "$(stat -c %u "$work/default/dist/index.html")" = 10001
