#!/usr/bin/env bash
# Tags a commit that is HEAD with the built command added, and prints the tag. No branch moves.
set -euo pipefail
tag=v$(node -p 'require("./package.json").version')
test -f dist/bin.cjs || { echo 'dist/bin.cjs is missing. Run `pnpm run build` first.' >&2; exit 1; }
GIT_INDEX_FILE=$(mktemp -d)/index
export GIT_INDEX_FILE
git read-tree HEAD
git add --force dist
git tag "$tag" "$(git commit-tree -p HEAD -m "chore(release): $tag" "$(git write-tree)")"
echo "$tag"
