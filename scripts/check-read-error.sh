#!/bin/bash
# Shows that a device which fails every read, or only those past its label, costs nothing but that device. It makes
# device-mapper devices, so run it as root in a throwaway VM with three blank disks. Needs a build, lvm2 and dmsetup.
#
#   check-read-error.sh DISK DISK DISK      all three are overwritten
set -euo pipefail
[ $# -eq 3 ] || { echo "usage: $0 DISK DISK DISK" >&2; exit 2; }

lvmlens=$(cd "$(dirname "$0")/.." && pwd)/bin/lvmlens
flaky=/dev/mapper/lvmlens-flaky sectors=$(blockdev --getsz "$3") errors=$(mktemp)
only=(--devices "$1,$2,$flaky")
unset LVMLENS_FROM NODE_EXTRA_CA_CERTS

echo "0 $sectors linear $3 0" | dmsetup create lvmlens-flaky
trap 'dmsetup remove lvmlens-flaky; rm -f "$errors"' EXIT
lvm vgcreate -qq "${only[@]}" apart "$1"
lvm vgcreate -qq "${only[@]}" joint "$2" "$flaky"
lvm lvcreate -qq "${only[@]}" -an -Zn -l 1 -n whole apart
lvm lvcreate -qq "${only[@]}" -an -Zn -l 1 -n spared joint "$2"
lvm lvcreate -qq "${only[@]}" -an -Zn -l 1 -n hit joint "$flaky"

# check NAME TABLE: the other LVs are listed as healthy, the status is 0, and stderr names the device.
check() {
  local listed
  dmsetup load lvmlens-flaky <<<"$2" && dmsetup resume lvmlens-flaky
  listed=$("$lvmlens" lvs "${only[@]}" --noheadings --separator : -o lv_name,lv_health_status 2>"$errors" | xargs)
  echo "$1: $listed" && cat "$errors"
  [[ $listed =~ ^whole:\ hit:(partial)?\ spared:$ ]] && grep -q flaky "$errors" || { echo "$1: failed" >&2; exit 1; }
}

check 'errors past the headers' "0 16 linear $3 0
16 $((sectors - 16)) error"
check 'errors at the start' "0 16 error
16 $((sectors - 16)) linear $3 16"
check 'errors everywhere' "0 $sectors error"
echo 'a read error cost only its own device'
