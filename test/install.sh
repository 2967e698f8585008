#!/usr/bin/env bash
# Installs Pintoscope outside the checkout, and runs an example and a user's kernel with the command that this gives.
# Usage: test/install.sh [tarball|git]. From git, what is installed is the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT

case "${1:-tarball}" in
  tarball)
    (cd "$root" && npm pack --silent --pack-destination "$project" >/dev/null)
    source=$(echo "$project"/*.tgz)
    ;;
  git) source="git+file://$root" ;;
  *)
    echo "usage: $0 [tarball|git]" >&2
    exit 2
    ;;
esac

cd "$project"
echo '{ "private": true }' >package.json
npm install --no-audit --no-fund "$source"
examples=node_modules/pintoscope/examples
node_modules/.bin/pintoscope run "$examples/sig-kill.c" | diff "$examples/sig-kill.expected" -
cp -R "$root/test/board/kernel" kernel
node_modules/.bin/pintoscope check kernel/tests/threads/priority-nested.c --kernel own
test ! -e node_modules/pintoscope/test
echo "the pintoscope from $source runs an example and a user's kernel"
