#!/bin/bash
# Runs doctor's advice, as printed, with real lvm2 under a real kernel. Afterwards neither may find fault.
#
#   scripts/check-advice.sh VM LVM [MACHINE...]
#
# VM is a program that runs a script as root on the given disks: VM DISK... -- SCRIPT. LVM is a built lvm.
# A MACHINE is one of test/fixtures/machines, or is built by a script in scripts/advice. Run `npm run build` first.
set -euo pipefail
[ $# -ge 2 ] || { sed -n '2,7s/^# \?//p' "$0" >&2; exit 2; }
project=$(realpath "$(dirname "$0")/..") vm=$(realpath "$1") lvm=$(realpath "$2")
shift 2
[ $# -gt 0 ] || set -- damaged degraded wrecked strained

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0
for machine; do
  mkdir -p "$work/$machine/dev" && cd "$work/$machine"
  cp -r "$project"/{bin,dist} .
  if [ -e "$project/scripts/advice/$machine.sh" ]; then
    cp "$project/scripts/advice/$machine.sh" setup.sh
    truncate -s 64M dev/vd{a..l}
  else
    tar -xf "$project/test/fixtures/machines/$machine.tar.xz"
    echo 'cp -r etc/lvm/. /etc/lvm; vgchange -ay --activationmode degraded &>/dev/null' >setup.sh
  fi
  truncate -s 64M spare
  { printf 'LVM=%q\n' "$lvm"; cat "$project/scripts/advice/guest.bash"; } >guest
  if "$vm" dev/vd* spare -- guest; then echo "$machine: mended"; else echo "$machine: NOT mended" && status=1; fi
done
exit $status
