#!/bin/bash
# Compares pvck with real lvm2's, on a PV that is damaged in one way after another. Needs root and a loop device.
#
#   scripts/check-pvck.sh LVM
#
# LVM is the path of a built lvm 2.03.39. Status, stdout and written files must be the same.
set -uo pipefail
[ $# -eq 1 ] || { sed -n '2,6s/^# \?//p' "$0" >&2; exit 2; }
lvm=$(realpath "$1") lvmlens=$(realpath "$(dirname "$0")/../bin/lvmlens") work=$(mktemp -d) same=0 different=0
cd "$work" && truncate -s 16m disk && pv=$(losetup -f --show disk) || exit 2
trap 'losetup -d "$pv"; rm -rf "$work"' EXIT
export LVM_SYSTEM_DIR=$work/etc
unset LVMLENS_FROM

on_pv() { "$1" "$2" --devices "$pv" --config 'global/activation=0' "${@:3}" 2>/dev/null; }
poke() { printf "$2" | dd of="$pv" bs=1 seek="$1" conv=notrunc,fsync status=none; }
wipe() { dd if=/dev/zero of="$pv" bs=512 seek="$1" count="$2" conv=notrunc,fsync status=none; }
answer() { rm -f out; on_pv "$1" pvck "${@:2}"; echo "status $?"; [ ! -e out ] || cksum out; }

compare() {
  answer "$lvm" "$@" >theirs
  answer "$lvmlens" "$@" >ours
  if diff -a theirs ours >difference; then same=$((same + 1))
  else different=$((different + 1)) && echo "$state: pvck $*" && head -8 difference; fi
}

compare_all() {
  compare "$pv"
  compare --dump headers "$pv"
  compare --dump metadata -f out "$pv"
  compare --dump metadata --pvmetadatacopies 2 disk
  compare --dump metadata_all -v -f out "$pv"
  compare --dump metadata_area -f out "$pv"
  compare --dump metadata_search "$pv"
  compare --dump metadata_search --settings mda_num=2 "$pv"
}

damaged() {
  state=$*
  dd if=sound of="$pv" bs=1M conv=fsync status=none
  "$@"
  compare_all
}

state=blank && compare_all
on_pv "$lvm" pvcreate -qq --pvmetadatacopies 2 --metadatasize 60k --dataalignment 64k --bootloaderareasize 64k "$pv"
state=orphan && compare_all
on_pv "$lvm" vgcreate -qq -s 1m vg "$pv"
for n in 1 2 3 4; do on_pv "$lvm" lvcreate -qq -an -Zn -l 1 -n "lv$n" vg; done
for n in $(seq 200); do
  on_pv "$lvm" vgchange -qq --addtag "t$n" --deltag "t$((n - 1))" vg
  on_pv "$lvm" pvck --dump headers "$pv" | grep -q 'header_1.*wrapped' && break
done
dd if="$pv" of=sound bs=1M iflag=direct status=none
text=$((4096 + $(od -An -tu8 -j 4136 -N 8 sound)))

state=wrapped && compare_all
for settings in seqno=20 seqno=9999 "metadata_offset=$text" metadata_offset=5 'mda_offset=4096 mda_size=20480' \
  'mda_num=1 mda_size=8192' 'mda_num=2 mda_size=65536' 'mda_num=2 mda2_offset=16711680' mda_offset=4096 \
  'mda_offset=4096 mda_size=99999999' mda_num=3 colour=red; do
  compare --dump metadata_search --settings "$settings" -f out "$pv"
done
for sector in 0 8 99999; do compare --dump headers --labelsector $sector "$pv"; done
compare --dump backup_to_raw --settings "backup_file=$work/etc/backup/vg" "$pv"
compare --dump metadata -f sound "$pv"
compare --dump metadata_area "$pv"
compare /dev/absent "$pv"

damaged wipe 1 1
damaged wipe 8 1
damaged wipe 0 20
damaged wipe 9 3
for byte in 512 520 532 536 544 617 626 632 4100 4116 4120 4128 4137 4140 4143 4144 4147 4152 4156 4160 "$text" $((text + 60)); do
  damaged poke "$byte" '\x25'
done
damaged poke $((text + 100)) '\0'
echo "$same the same, $different different"
[ $different -eq 0 ]
