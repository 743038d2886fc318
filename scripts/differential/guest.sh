# Runs in the VM, in a folder that holds setup.sh and, in root/dev, the disks. $LVM is the lvm2 to compare with.
# Builds the machine, captures it into root/, and answers the commands that the host draws.
export LC_ALL=C TZ=UTC LVM_SUPPRESS_FD_WARNINGS=1

# What a setup script may use, beside lvm2's commands.
for name in {pv,vg,lv}{create,change,remove} {vg,lv}{extend,reduce,rename} lvconvert pvmove vgcfg{backup,restore} vgexport; do
  eval "$name() { \"\$LVM\" $name --yes -qq \"\$@\"; }"
done
# fill DEVICE MIB [AT_MIB]: DEVICE is a path under /dev.
fill() { yes "$1" | dd of="/dev/$1" bs=1M count="$2" seek="${3:-0}" iflag=fullblock oflag=direct status=none; }
# hold DEVICE: keeps it open, as a mounted file system would.
hold() { sleep infinity <"/dev/$1" & }
# unpolled COMMAND...: starts a pvmove, merge or conversion, and leaves it unfinished.
unpolled() {
  "$LVM" "$@" --yes -qq --interval +99999 &
  sleep 3
  while read -r _ _ state _ <"/proc/$!/stat" && ! grep -q nanosleep "/proc/$!/wchan"; do
    [ "$state" != Z ] || break
    sleep 1
  done 2>/dev/null
}
synced() {
  while dmsetup status | grep -Eq ' raid .* (resync|recover|check|reshape) '; do sleep 1; done
  while dmsetup status | grep ' mirror ' | grep -Evq ' ([0-9]+)/\1 '; do sleep 1; done
}
# edit VG SED_ARGUMENTS...: for metadata that this kernel or build cannot make.
edit() {
  vgcfgbackup -f /var/tmp/vg "$1" && sed -i "${@:2}" /var/tmp/vg && vgcfgrestore --force -f /var/tmp/vg "$1"
}

capture() {
  local maps=root/sos_commands/devicemapper file
  mkdir -p root/{proc,etc} $maps
  cat /proc/partitions >root/proc/partitions
  cat /proc/devices >root/proc/devices
  hostname >root/etc/hostname
  cp -r /etc/lvm root/etc/
  for file in /sys/block/*/queue/{logical_block_size,read_ahead_kb}; do
    mkdir -p "root${file%/*}" && echo "$(<"$file")" >"root$file"
  done
  dmsetup info -c >$maps/dmsetup_info_-c
  dmsetup table >$maps/dmsetup_table
  dmsetup status --noflush >$maps/dmsetup_status
}

# answer NAME ARGUMENTS...
answer() {
  "$LVM" "${@:2}" >"answers/$1.stdout" 2>"answers/$1.stderr" </dev/null
  local status=$?
  echo $status >"answers/$1.status"
  [ $status -lt 128 ] || echo "lvm2 crashed on case $1."
}

# Unlike lvchange, this never commits metadata, which would finish merges.
unmap_everything() {
  local job name
  for job in $(jobs -p); do kill -9 "$job"; done
  for name in $(dmsetup info -c --noheadings -o name -S suspended=Suspended); do dmsetup resume "$name"; done
  dmsetup remove_all
  dmsetup remove_all --force
}

mkdir -p answers /etc/lvm/profile
printf 'backup {\n\tarchive = 0\n}\n' >/etc/lvm/lvm.conf
trap 'echo "setup.sh, line $LINENO: status $?"' ERR
. ./setup.sh
trap - ERR

sleep 3
capture
. ./survey.sh
touch surveyed
until [ -e drawn ]; do
  [ -e surveyed ] || exit 1
  sleep 1
done
. ./active.sh
dmsetup status --noflush | diff root/sos_commands/devicemapper/dmsetup_status - ||
  echo 'The kernel did not hold still, so expect differences in the values above.'
unmap_everything 2>/dev/null
. ./inactive.sh
