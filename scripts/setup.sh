# shellcheck shell=bash
# Sourced by generate.sh and scripts/test.sh, which set $root first.

# Starts the calling script again under a Node that is new enough.
use_modern_node() {
  if [ -n "${CMDREF_NODE_READY:-}" ]; then
    unset CMDREF_NODE_READY
    return
  fi
  if ! command -v node >/dev/null || ! command -v npm >/dev/null; then
    echo "error: Node.js (20 or later) and npm are needed, and are not on PATH." >&2
    exit 1
  fi
  CMDREF_NODE_READY=1 exec node "${root:?}/scripts/with-node.js" bash "$0" "$@"
}

install_packages() {
  if [ ! "${root:?}/node_modules/.package-lock.json" -ot "$root/package-lock.json" ]; then return; fi
  echo "Installing npm packages..." >&2
  (cd "$root" && npm ci --include=dev --no-audit --no-fund --loglevel=error >&2)
}
