#!/bin/bash
# Shows that real lvm2 restores what lvmlens backs up, and then reports the same. Needs root and loop devices.
#
#   scripts/check-restore.sh LVM MACHINE...
#
# LVM is the path of a built lvm. Each MACHINE is the folder of a captured machine, whose disks are copied first.
set -uo pipefail
[ $# -ge 2 ] || { sed -n '2,6s/^# \?//p' "$0" >&2; exit 2; }
lvm=$1 lvmlens=$(realpath "$(dirname "$0")/../bin/lvmlens") work=$(mktemp -d) loops=() restored=0 failed=0
shift
export LVM_SYSTEM_DIR=$work/etc
unset LVMLENS_FROM

detach() { [ ${#loops[@]} -eq 0 ] || losetup -d "${loops[@]}"; loops=(); }
trap 'detach; rm -rf "$work"' EXIT

# A loop device for each partition, or for the disk if it has none.
attach() {
  local parts start sectors
  parts=$(partx -g -o START,SECTORS "$1" 2>/dev/null | awk '$2 > 2 && !seen[$1]++')
  [ -n "$parts" ] || { loops+=("$(losetup -f --show "$1")"); return; }
  while read -r start sectors; do
    loops+=("$(losetup -f --show -o $((start * 512)) --sizelimit $((sectors * 512)) "$1")")
  done <<<"$parts"
}

on_vg() { "$1" "$2" --devices "$devices" --driverloaded n --config "local/system_id=\"$owner\" global/system_id_source=\"lvmlocal\"" "${@:3}" 2>>"$work/log"; }

# All but the seqno and the room left in the rings, which any commit changes.
reports() {
  on_vg "$lvm" vgs -o +vg_uuid,vg_tags,vg_extent_size,vg_systemid,vg_profile,vg_autoactivation,vg_mda_copies,max_lv,max_pv "$vg"
  on_vg "$lvm" lvs -aH --segments -o lv_all,seg_all -O lv_name,seg_start "$vg"
  on_vg "$lvm" pvs --segments -o +pv_uuid,pv_tags,pe_start,pv_pe_count,pv_ba_start,pv_ba_size,lv_name
}

check_vg() {
  local before seqno
  rm -f "$work"/{ours,theirs,log}
  before=$(reports) seqno=$(on_vg "$lvm" vgs --noheadings -o vg_seqno "$vg")
  on_vg "$lvmlens" vgcfgbackup -f "$work/ours" "$vg" >/dev/null || { echo "FAILED: no backup"; return; }
  if ! on_vg "$lvm" vgcfgrestore -y --force -f "$work/ours" "$vg" >/dev/null; then
    on_vg "$lvm" vgcfgbackup -f "$work/theirs" "$vg" >/dev/null
    on_vg "$lvm" vgcfgrestore -y --force -f "$work/theirs" "$vg" >/dev/null && echo "FAILED: refused" ||
      echo "lvm2 refuses its own backup too"
  elif [ "$(on_vg "$lvm" vgs --noheadings -o vg_seqno "$vg")" -le "$seqno" ]; then echo "FAILED: nothing was written"
  elif [ -n "$before" ] && diff <(echo "$before") <(reports) >&2; then echo restored
  else echo "FAILED: the reports differ"; fi
}

for machine in "$@"; do
  rm -rf "$work/dev" && cp -a --sparse=always "$machine/dev" "$work/dev"
  while read -r disk; do attach "$disk"; done < <(find "$work/dev" -maxdepth 1 -type f | sort)
  all=$(IFS=, && echo "${loops[*]}")
  members=$("$lvm" pvs --devices "$all" --driverloaded n --foreign --noheadings --separator ' ' -o vg_uuid,vg_name,pv_name,vg_systemid -S 'vg_name != ""' 2>/dev/null |
    grep -E '^ *[[:alnum:]]{6}-')
  while read -r id vg _ owner; do
    devices=$(awk -v id="$id" '$1 == id && $3 ~ /^\// { print $3 }' <<<"$members" | paste -sd,)
    verdict=$(check_vg </dev/null)
    echo "$machine $vg: $verdict"
    case $verdict in restored) restored=$((restored + 1)) ;; FAILED*) failed=$((failed + 1)) && cat "$work/log" >&2 ;; esac
  done < <(sort -u -k1,1 <<<"$members")
  detach
done
echo "$restored VGs restored, $failed failed"
[ $failed -eq 0 ] && [ $restored -gt 0 ]
