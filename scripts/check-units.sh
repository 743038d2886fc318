#!/bin/bash
# Has systemd-analyze verify the units. It wants their program to exist, so they are pointed at this checkout's.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for unit in "$root"/packaging/systemd/*; do
  sed "s|/usr/bin/lvmlens|$root/bin/lvmlens|" "$unit" >"$work/${unit##*/}"
done
# An unknown key is only a warning, so any word at all is a failure.
complaints=$(systemd-analyze verify --man=no "$work"/* 2>&1) && [ -z "$complaints" ] ||
  { echo "$complaints"; exit 1; }
echo "systemd accepts $(cd "$work" && echo *)"
