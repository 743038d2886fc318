#!/bin/bash
# Announces a captured machine's disks 300 times in random order, 16 at a time, as udev might. In each boot, every VG
# must be reported complete exactly once: first with only the run folder, then with the daemon. Needs a build and xz.
#
#   check-pvscan-race.sh [BOOTS]      how many boots share the 300 runs; only a boot's first runs race. Default: 5.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
lvmlens=$root/bin/lvmlens boots=${1:-5}
work=$(mktemp -d)
stop_daemon() { if [ -e "$work/pid" ]; then kill "$(cat "$work/pid")" && rm -f "$work/pid"; fi; }
trap 'stop_daemon; rm -rf "$work"' EXIT

# This machine has a VG of four PVs, one of which holds no metadata.
mkdir "$work/machine" && tar -xJf "$root/test/fixtures/machines/layout.tar.xz" -C "$work/machine"
unset NODE_EXTRA_CA_CERTS # It slows every start of Node.
export LVMLENS_FROM=$work/machine
disks=$(cd "$LVMLENS_FROM" && printf '/%s\n' dev/*)
expected=$("$lvmlens" vgs --noheadings -o vg_name -S vg_exported=0 2>/dev/null | xargs -n1 | sort)
[ -n "$expected" ]

# boot NAME OPTION...
boot() {
  local complete
  for _ in $(seq 30); do echo "$disks"; done | sed -n "1,$((300 / boots))p" | shuf >"$work/order"
  complete=$(xargs -a "$work/order" -n1 -P16 "$lvmlens" pvscan --cache --listvg --checkcomplete --vgonline \
    --udevoutput "${@:2}" 2>"$work/stderr" | sed -n "s/^LVM_VG_NAME_COMPLETE='\(.*\)'$/\1/p" | sort) ||
    echo 'a run failed' >>"$work/stderr"
  [ "$complete" = "$expected" ] && [ ! -s "$work/stderr" ] && return
  echo "$1: expected $(xargs <<<"$expected"), got $(xargs <<<"$complete"), in the order $(xargs <"$work/order")"
  cat "$work/stderr"
  exit 1
}

for n in $(seq "$boots"); do
  export LVM_RUN_DIR=$work/files$n
  boot 'without the daemon'
  export LVM_RUN_DIR=$work/daemon$n
  "$lvmlens" lvmetad -s "$LVM_RUN_DIR/socket" -p "$work/pid"
  boot 'with the daemon' --lvmetad-socket "$LVM_RUN_DIR/socket"
  stop_daemon
done
echo "each of $(wc -l <<<"$expected") VGs was complete exactly once in $boots boots, with and without the daemon"
