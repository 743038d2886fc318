#!/bin/bash
# Installs the last commit outside the checkout, from a packed tarball and from a git URL, and uses each as a user would.
set -euo pipefail
project=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
image=$project/examples/server.qcow2
expected=$(bin/lvmlens lvs --from "$image")

npm pack --silent --pack-destination "$work" >/dev/null
git clone --quiet "$project" "$work/repository"
cd "$work"
for source in "$work"/lvmlens-*.tgz "git+file://$work/repository"; do
  prefix=$(mktemp -d -p "$work")
  npm install --silent --global --prefix "$prefix" "$source"
  [ "$("$prefix/bin/lvmlens" lvs --from "$image")" = "$expected" ]
  [ "$(ls "$prefix/bin")" = lvmlens ]
  "$prefix/bin/lvmlens" link "$prefix/links" >/dev/null
  [ "$("$prefix/links/lvs" --from "$image")" = "$expected" ]
  [ "$("$prefix/links/lvm" lvs --from "$image")" = "$expected" ]
  PATH=$prefix/bin:$PATH man --where lvmlens-lvs >/dev/null
  echo "installed from ${source##*/}: reports, links and man pages work"
done

mkdir program && cd program
echo '{ "type": "module" }' >package.json
npm install --silent "$work"/lvmlens-*.tgz
cp "$project/examples/library.ts" .
"$project/node_modules/.bin/tsc" --strict --module nodenext --target es2022 --types node --typeRoots "$project/node_modules/@types" library.ts
node library.js "$image" | grep -q "^web/root 10737418240n 2025-03-01"
echo "the library's example compiles and runs against the tarball"
