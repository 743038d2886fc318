#!/bin/bash
# Converts reference disks with qemu-img to every container and variant, and checks that each gives the reports that
# the raw disks give. Then checks how much `lvs` reads of a 3 TiB image. Needs a build, qemu-img, xz and strace.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
lvmlens=$root/bin/lvmlens
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset LVMLENS_FROM
failures=0

# A VHD is otherwise rounded up to whole cylinders, which changes the size of the device.
variants=(
  'qcow2 -o compat=0.10'
  'qcow2 -o compat=1.1'
  'qcow2 -c'
  'qcow2 -c -o compression_type=zstd'
  'qcow2 -o extended_l2=on'
  'vmdk -o subformat='{monolithicSparse,streamOptimized,twoGbMaxExtentSparse,monolithicFlat,twoGbMaxExtentFlat}
  'vpc -o force_size=on,subformat='{fixed,dynamic}
  'vhdx -o block_size=1M,subformat='{fixed,dynamic}
  'vdi -o static='{on,off}
  qcow2-chain
  qcow2-data-file
  vmdk-chain
  gzip
)

# convert RAW NAME VARIANT...: makes the image NAME in the current folder.
convert() {
  local raw=$1 name=$2
  shift 2
  case $1 in
    gzip) gzip -1 <"$raw" >"$name" ;;
    qcow2-data-file) convert "$raw" "$name" qcow2 -o "data_file=$name.data" ;;
    *-chain)
      local format=${1%-chain}
      convert "$raw" "$name.0" "$format"
      qemu-img create -q -f "$format" -F "$format" -b "$name.0" "$name.1"
      qemu-img create -q -f "$format" -F "$format" -b "$name.1" "$name"
      ;;
    *) qemu-img convert -f raw -O "$@" "$raw" "$name" ;;
  esac
}

# report DISK...: images keep the names of the raw disks, so that even the names of the PVs must agree.
report() {
  "$lvmlens" fullreport --all --reportformat json "${@/#/--from=}" 2>&1 || echo "status $?"
}

verdict() {
  local what=$1
  shift
  if "$@"; then echo "ok      $what"; else echo "FAILED  $what" && failures=$((failures + 1)); fi
}

unpack() {
  mkdir "$work/$1"
  tar -xJf "$root/test/fixtures/machines/$1.tar.xz" -C "$work/$1" ./dev
}

# check_machine MACHINE DISK...
check_machine() {
  local machine=$1 disks=("${@:2}") variant disk
  unpack "$machine"
  cd "$work/$machine/dev"
  report "${disks[@]}" >"$work/expected"
  verdict "$machine: the raw disks hold LVs" grep -q '"lv_name"' "$work/expected"
  for variant in "${variants[@]}"; do
    mkdir "$work/images" && cd "$work/images"
    # shellcheck disable=SC2086
    for disk in "${disks[@]}"; do convert "$work/$machine/dev/$disk" "$disk" $variant; done
    verdict "$machine: $variant" cmp -s "$work/expected" <(report "${disks[@]}")
    cd "$work" && rm -r images
  done
}

# Uses a disk of the machine layout, which must have been unpacked.
check_bytes_read() {
  local bytes
  cd "$work"
  convert layout/dev/vdf huge qcow2
  strace -f -qq -o trace -P "$work/huge" -e trace=read,pread64,readv,preadv "$lvmlens" lvs --from huge >huge.out
  bytes=$(awk '$(NF - 1) == "=" { sum += $NF } END { print sum + 0 }' trace)
  verdict "lvs lists the VG of a 3 TiB qcow2" grep -qw big huge.out
  verdict "and reads $bytes bytes of it" test "$bytes" -gt 0 -a "$bytes" -lt $((4 << 20))
}

check_machine server vda
check_machine layout vda vdb vdc vdd
check_bytes_read
echo "$failures failed"
test "$failures" -eq 0
