# Runs in the VM: makes the faults, follows the advice, and looks again. The last disk stands for NEW_DEVICE.
export LVM LC_ALL=C LVM_SUPPRESS_FD_WARNINGS=1
for name in {pv,vg,lv}{s,create,change,remove,extend} {pv,vg}ck pv{resize,move} vg{reduce,rename,importclone,cfgrestore} lvconvert; do
  eval "$name() { \"\$LVM\" $name \"\$@\"; }; export -f $name"
done
spare=$(printf '%s\n' /dev/vd? | tail -1)

# fill LV MIB
fill() { yes "$1" | dd of="/dev/$1" bs=1M count="$2" iflag=fullblock oflag=direct status=none; }
# zero DEVICE FIRST_SECTOR SECTORS
zero() { dd if=/dev/zero of="$1" seek="$2" count="$3" conv=notrunc,fsync status=none; }
synced() { while dmsetup status | grep -Eq ' raid .* (resync|recover) '; do sleep 1; done; }
# A setup script may define this, to check that data has survived.
verify() { :; }

. ./setup.sh
bin/lvmlens doctor | tee advice
status=0
grep -q . advice || status=1
cd /var/tmp || exit
while read -r line; do
  echo "+ $line"
  yes | bash -c "${line//NEW_DEVICE/$spare}" || { echo "FAILED: $line" && status=1; }
  synced
done < <(grep -E '^ {5,}(pv|vg|lv)[a-z]+( |$)' /mnt/advice)

/mnt/bin/lvmlens doctor || status=1
pvs 2>complaints && lvs 2>>complaints && ! grep . complaints && verify || status=1
exit $status
