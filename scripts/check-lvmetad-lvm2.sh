#!/bin/bash
# Runs lvm 2.02 and lvmlens together on loop devices, once with each one's daemon. After every change, what either
# reports through the daemon must be what it reports from the disks. Needs a build, root and loop devices.
#
#   check-lvmetad-lvm2.sh LVM LVMETAD      the two programs of a built lvm 2.02
set -euo pipefail
[ $# -eq 2 ] || { echo "usage: $0 LVM LVMETAD" >&2; exit 2; }

# lvm2 writes under /run whatever it is told, so give it a /run of its own.
if [ -z "${PRIVATE_RUN:-}" ]; then PRIVATE_RUN=1 exec unshare --mount "$0" "$@"; fi
mount -t tmpfs private /run

lvm=$(realpath "$1") lvmetad=$(realpath "$2") lvmlens=$(cd "$(dirname "$0")/.." && pwd)/bin/lvmlens
work=$(mktemp -d) loops=() daemon=
trap '[ -z "$daemon" ] || kill "$daemon"; for loop in "${loops[@]}"; do losetup -d "$loop"; done; rm -rf "$work"' EXIT
export LVM_SYSTEM_DIR=$work LVM_LVMETAD_SOCKET=$work/socket LVM_LVMETAD_PIDFILE=$work/pid
unset LVMLENS_FROM NODE_EXTRA_CA_CERTS

for n in 0 1 2; do
  truncate -s 64M "$work/disk$n"
  loops+=("$(losetup --find --show "$work/disk$n")")
done
cat >"$work/lvm.conf" <<CONF
devices { global_filter = [ $(printf '"a|^%s$|", ' "${loops[@]}") "r|.*|" ] obtain_device_list_from_udev = 0 }
global { use_lvmetad = 1 use_lvmpolld = 0 activation = 0 }
backup { backup = 0 archive = 0 }
CONF

fail() { echo "$*" >&2; cat "$work/stderr" >&2; exit 1; }

# quietly COMMAND...: it must succeed, and have nothing to say against the daemon.
quietly() {
  "$@" 2>"$work/stderr" || fail "failed: $*"
  ! grep -qi 'lvmetad' "$work/stderr" || fail "did not use the daemon: $*"
}

compare_reports() {
  local program report cached direct
  for program in "$lvm" "$lvmlens"; do
    for report in 'pvs -o +pv_uuid,pv_mda_count,pe_start' 'vgs -o +vg_seqno' 'lvs -o +devices,lv_tags'; do
      # lvmlens says under -v when it reads the disks after all.
      # shellcheck disable=SC2086
      cached=$(quietly "$program" $report $([ "$program" = "$lvm" ] || echo -v))
      # shellcheck disable=SC2086
      direct=$("$program" $report $([ "$program" = "$lvm" ] || echo -v) --config global/use_lvmetad=0 2>/dev/null)
      [ "$cached" = "$direct" ] || fail "after $1, $program $report gave:"$'\n'"$cached"$'\n'"and from the disks:"$'\n'"$direct"
    done
  done
}

step() {
  quietly "$@" >/dev/null
  compare_reports "$*"
}

# scenario NAME DAEMON...
scenario() {
  "${@:2}" -f 2>/dev/null &
  daemon=$!
  until [ -S "$work/socket" ]; do kill -0 "$daemon" && sleep 0.05; done
  quietly "$lvm" pvscan --cache >/dev/null
  quietly "$lvm" pvcreate -y --metadatacopies 0 "${loops[2]}" >/dev/null
  step "$lvm" vgcreate vg "${loops[@]}"
  step "$lvm" lvcreate -an -Zn -i3 -L24m -n one --addtag kept vg
  step "$lvmlens" pvscan --cache
  quietly "$lvm" lvcreate -an -Zn -L8m -n two vg >/dev/null
  step "$lvmlens" pvscan --cache "${loops[0]}"
  [ "$(quietly "$lvmlens" lvs --noheadings -o name | xargs)" = 'one two' ] || fail 'the LVs are not listed'
  step "$lvm" vgrename vg data
  step "$lvm" vgremove -f data
  quietly "$lvm" pvremove "${loops[@]}" >/dev/null
  kill "$daemon" && wait "$daemon"
  daemon=
  echo "lvm2 and lvmlens agree through $1"
}

scenario 'the daemon of lvmlens' "$lvmlens" lvmetad
scenario 'the daemon of lvm2' "$lvmetad"
