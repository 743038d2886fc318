#!/bin/bash
# Has real lvm2 build VGs, and compares what it and lvmlens report of this host's own devices. Needs a build and root.
#
#   scripts/check-host.sh LVM              on loop devices that it makes, with nothing active
#   scripts/check-host.sh LVM DISK DISK DISK   in a throwaway VM, with LVs active; the disks are overwritten
set -euo pipefail
lvm=$1 lvmlens=$(dirname "$(realpath "$0")")/../bin/lvmlens
shift
export LVM_SYSTEM_DIR
LVM_SYSTEM_DIR=$(mktemp -d)
disks=("$@") loops=() inactive=()
trap '[ ${#loops[@]} = 0 ] || losetup --detach "${loops[@]}"; rm -rf "$LVM_SYSTEM_DIR"' EXIT
if [ $# = 0 ]; then
  for n in 1 2 3; do
    truncate -s 256M "$LVM_SYSTEM_DIR/$n.img"
    loops+=("$(losetup --find --show "$LVM_SYSTEM_DIR/$n.img")")
  done
  disks=("${loops[@]}") inactive=(--activate n --zero n)
  echo 'global { activation = 0 }' >"$LVM_SYSTEM_DIR/lvm.conf"
fi
only=(--devices "$(IFS=,; echo "${disks[*]}")")
build() { "$lvm" "$@" -qq --yes "${only[@]}" 2>"$LVM_SYSTEM_DIR/errors" || { cat "$LVM_SYSTEM_DIR/errors" >&2 && exit 1; }; }

build vgcreate --addtag site=one check "${disks[@]:0:2}"
build pvcreate --metadatacopies 2 "${disks[2]}"
build lvcreate -L 20m -n plain --addtag keep "${inactive[@]}" check
build lvcreate -L 24m -i 2 -n striped "${inactive[@]}" check
build lvextend -L +8m check/plain
if [ $# != 0 ]; then
  build lvcreate -s -L 8m -n before check/plain
  build lvcreate -T -L 32m -V 100m -n thin check/pool
  build lvcreate --type raid1 --nosync -L 8m -n pair check
  for lv in plain thin; do dd if=/dev/urandom of=/dev/check/$lv bs=1M count=2 oflag=direct status=none; done
  sleep 2
fi

reports=(pvs vgs lvs 'lvs -a -o +devices,lv_kernel_minor,lv_kernel_read_ahead' 'pvs -a --segments -o +lv_name' 'fullreport -a' 'lvdisplay -m')
for report in "${reports[@]}"; do
  # shellcheck disable=SC2086
  diff <("$lvm" $report "${only[@]}" 2>/dev/null) <("$lvmlens" $report "${only[@]}" 2>/dev/null)
done
"$lvmlens" lvs "${only[@]}" 2>/dev/null | grep striped
echo "${#reports[@]} reports are the same as lvm2's"
