#!/bin/bash
# After `npm run package`, as root: the executable answers without Node, and the .deb installs beside lvm2 and leaves nothing behind.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
image=$PWD/examples/server.qcow2
expected=$(bin/lvmlens lvs --from "$image")

../shared/reference/check --every 5 -- /usr/bin/env PATH=/nonexistent "$PWD/build/lvmlens"
build/lvmlens link "$work" >/dev/null
[ "$("$work/lvs" --from "$image")" = "$expected" ]
[ "$(env PATH="$work" lvm lvs --from "$image")" = "$expected" ]
echo "the executable answers to its links' names"

dpkg --status lvm2 >/dev/null
if dpkg --status lvmlens >/dev/null 2>&1; then echo "lvmlens is installed here already, and is left alone" >&2 && exit 1; fi
trap 'dpkg --purge lvmlens >/dev/null 2>&1; rm -rf "$work"' EXIT
dpkg --install build/lvmlens_*.deb >/dev/null
[ "$(/usr/bin/lvmlens lvs --from "$image")" = "$expected" ]
dpkg --listfiles lvmlens >"$work/files"
grep -q '/man8/lvmlens-lvs.8.gz$' "$work/files"
if grep -E 'rules\.d|\.wants|^/etc' "$work/files"; then echo "the package switches something on" >&2 && exit 1; fi
dpkg --remove lvmlens >/dev/null
grep lvmlens "$work/files" | while read -r path; do [ ! -e "$path" ]; done
echo "the .deb installs beside lvm2, runs and is removed cleanly"
