#!/bin/bash
# Runs every command under strace, on a captured machine and on an image, and fails if one of them opens a file of its
# source for writing, or any device but /dev/null. Needs a build, strace and xz.
#
#   check-read-only.sh [DEVICE]      a PV to read as a disk of this host as well, which needs root
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/source/machine" "$work/run"
tar -xJf "$root/test/fixtures/machines/server.tar.xz" -C "$work/source/machine"
image=$work/source/image && cp --sparse=always "$work/source/machine/dev/vdc" "$image"
export LVM_RUN_DIR=$work/run
unset LVMLENS_FROM NODE_EXTRA_CA_CERTS
cd "$work"

# Each command by its bare name, and then the forms that need arguments or that write files of their own.
commands() {
  sed -n 's/^COMMAND: //p' "$root/src/command-defs/prototypes.txt" | grep -vx 'lvmetad\|vgchange'
  printf '%s\n' 'lvs -a --ondisk' 'lvs --seqno 2 data-01' 'diff data-01 1 2' 'vgchange -aay --test' 'pvscan --cache' \
    "pvscan --cache -aay --test $1" "pvck $1" "vgcfgbackup -f $work/%s.vg" 'vgcfgrestore --list data-01' \
    "pvck --dump metadata_all -f $work/dump $1" "vgcfgbackup -f $2 data-01" "lvmconfig -f $2" "pvck --dump metadata -f $2 $1"
}

# check PV FILE OPTION...: FILE holds the PV, and is also offered to each command that takes an output file.
check() {
  commands "$1" "$2" | sed "s|\$| ${*:3}|" >lines
  strace -f -qq --seccomp-bpf -o trace -e trace=%file "$root/bin/lvmlens" <lines >/dev/null 2>&1 || true
  local reads writes
  reads=$(grep -c "open.*\"$2\", O_RDONLY" trace || true)
  writes=$(grep -E 'O_WRONLY|O_RDWR|O_TRUNC|O_CREAT| (creat|truncate|rename\w*|unlink\w*)\(' trace |
    grep -E "\"($work/source|/dev)/" | grep -v '"/dev/null"' || true)
  echo "${*:3}: $(wc -l <lines) commands, $reads opens to read, $(grep -c . <<<"$writes" || true) to write"
  [ "$reads" -gt 0 ] && [ -z "$writes" ] || { echo "$writes" >&2; exit 1; }
}

check /dev/vdc "$work/source/machine/dev/vdc" --from "$work/source/machine"
check "$image" "$image" --from "$image"
[ $# -eq 0 ] || check "$1" "$1" --devices "$1" --driverloaded n
