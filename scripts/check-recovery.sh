#!/bin/bash
# Removes LVs with real lvm2, follows the advice of `lvmlens history` word for word, and looks at the data.
#
#   scripts/check-recovery.sh BLANK_DISK
#
# Run it as root in a throwaway VM, with lvm and lvmlens on the PATH. The disk, of 200 MiB or more, is overwritten.
set -euo pipefail
[ $# -eq 1 ] || { sed -n '2,6s/^# \?//p' "$0" >&2; exit 2; }
disk=$1
cd "$(mktemp -d)"
# With no archive, the ring is all that there is to go by.
export LVM_SYSTEM_DIR=$PWD COLUMNS=1000
echo 'backup { backup = 0 archive = 0 } activation { udev_sync = 0 udev_rules = 0 monitoring = 0 }' >lvm.conf

vgcfgrestore() { lvm vgcfgrestore -y "$@"; }
fill() { dd if=/dev/urandom of="/dev/rescue/$1" bs=1M count=8 oflag=direct status=none; }
sum() { dd if="/dev/rescue/$1" bs=1M count=8 iflag=direct status=none | md5sum; }
ask() { lvmlens history rescue | tee history | sed -n '/^└/,$p'; }
follow() { eval "$(grep -m1 -A2 "^To bring back LV $1," history | tail -2)"; }
passed() { echo "PASSED: $*"; }

lvm vgcreate -qq rescue "$disk"
lvm lvcreate -qq -y -L 8m -n db rescue
lvm lvcreate -qq -y -L 8m -n web rescue
fill db && fill web
db=$(sum db) web=$(sum web)

lvm lvremove -qq -y rescue/db
lvm lvchange -qq --addtag later rescue/web
ask
grep -q 'tagged LV web with later$' history
grep -q '^No other LV has been given' history
follow db
lvm lvchange -qq -ay rescue/db
[ "$(sum db)" = "$db" ]
[ "$(sum web)" = "$web" ]
passed 'the data of a removed LV came back'

lvm lvremove -qq -y rescue/db
lvm lvcreate -qq -y -L 4m -n passer rescue
lvm lvremove -qq -y rescue/passer
ask
grep -q 'Extents of LV db were given to LV passer' history
follow db
lvm lvchange -qq -ay rescue/db
[ "$(sum db)" != "$db" ]
passed 'history warned of the LV that had spoilt the data in between'

lvm lvcreate -qq -y -T -L 32m -n pool rescue
lvm lvcreate -qq -y -V 8m -n thin rescue/pool
lvm lvremove -qq -y rescue/thin
lvm lvremove -qq -y rescue/web
ask
grep -q '^Thin LV thin cannot come back' history
follow web
lvm lvchange -qq -ay rescue/web
[ "$(sum web)" = "$web" ]
passed 'an LV came back beside a thin pool, and the thin LV was said to be lost'
lvm vgchange -qq -an rescue
