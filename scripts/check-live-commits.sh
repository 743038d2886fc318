#!/bin/bash
# Has real lvm2 commit to a VG again and again, on loop devices with rings so small that they keep wrapping, while
# lvmlens reports on it from a shell and with single commands. Each report must be a state that lvm2 itself reported,
# with no warning. Needs a build, root and loop devices.
#
#   check-live-commits.sh LVM [COMMITS]      a built lvm 2.03; 1,000 commits by default
set -euo pipefail
[ $# -ge 1 ] || { echo "usage: $0 LVM [COMMITS]" >&2; exit 2; }

lvm=$(realpath "$1") commits=${2:-1000} lvmlens=$(cd "$(dirname "$0")/.." && pwd)/bin/lvmlens
work=$(mktemp -d) loops=()
trap 'touch "$work/done"; wait; for loop in "${loops[@]}"; do losetup -d "$loop"; done; rm -rf "$work"' EXIT
export LVM_SYSTEM_DIR=$work
unset LVMLENS_FROM NODE_EXTRA_CA_CERTS
cd "$work"

for n in 0 1 2 3; do
  truncate -s 64M "disk$n"
  loops+=("$(losetup --find --show "disk$n")")
done
cat >lvm.conf <<CONF
devices { global_filter = [ $(printf '"a|^%s$|", ' "${loops[@]}") "r|.*|" ]
  use_devicesfile = 0 obtain_device_list_from_udev = 0 hints = "none" }
global { activation = 0 locking_dir = "$work/locks" }
backup { backup = 0 archive = 0 }
CONF
# With --readonly, which leaves device-mapper alone too, there is no notice to tell from a warning.
report="lvs --readonly --noheadings --separator : -O lv_name -o vg_seqno,vg_attr,vg_free,vg_mda_count,lv_name,lv_size,lv_tags"

# Runs the commands on stdin in lvm2's shell, and follows each with a report if asked to.
lvm2() {
  while read -r line; do
    echo "$line"
    [ $# -eq 0 ] || echo "$report"
  done | HOME=$work "$lvm" 2>>lvm2.err | sed -n '/^ *[0-9]*:/p'
}

changes() {
  for ((n = 0; n < commits; n++)); do
    case $((n % 4)) in
      0) echo "lvcreate -an -Zn -l $((n % 5 + 1)) -n lv$n busy" ;;
      1) echo "lvchange --addtag commit$n busy/lv$((n - 1))" ;;
      2) echo "lvextend -l +1 --fs ignore busy/lv$((n - 2))" ;;
      3) echo "lvremove -y busy/lv$((n - 3))" ;;
    esac
  done
}

# Makes one line of each report. The LV "zz" is the last row of them all.
states() { sed '/^lvm> /d' | awk '{ state = state $0 } /:zz:/ { print state; state = "" } END { if (state) print state }'; }

lvm2 <<SETUP
pvcreate --metadatasize 32k --dataalignment 4k ${loops[0]} ${loops[1]}
pvcreate --metadatasize 32k --dataalignment 4k --metadatacopies 2 ${loops[2]}
pvcreate --metadatacopies 0 ${loops[3]}
vgcreate busy ${loops[*]}
SETUP
lvm2 reporting <<<'lvcreate -an -Zn -l 1 -n zz busy' >committed

# The shell gets its next line only when it has answered, so that no lines are left waiting at the end.
mkfifo turns
{ until [ -e done ]; do echo "$report"; read -r _ <&3 || break; done 3<turns; } | "$lvmlens" 2>shell.err |
  tee shell.out | grep --line-buffered :zz: >turns &
# shellcheck disable=SC2086
until [ -e done ]; do "$lvmlens" $report || echo "status $?" >&2; done >single.out 2>single.err &
changes | lvm2 reporting >>committed
touch done
wait

states <committed | sort -u >allowed
[ "$(wc -l <allowed)" -eq $((commits + 1)) ] || { tail lvm2.err; echo "lvm2 did not make $commits commits"; exit 1; }
status=0
for reader in shell single; do
  states <"$reader.out" >seen
  sort -u seen | comm -23 - allowed >wrong
  echo "$reader: $(wc -l <seen) reports of $(sort -u seen | wc -l) states during $commits commits;" \
    "$(wc -l <wrong) never committed, $(wc -l <"$reader.err") warnings"
  head -n 5 wrong "$reader.err" | grep -v '^==>\|^$' && status=1
  [ "$(sort -u seen | wc -l)" -gt 1 ] || status=1
done
exit $status
