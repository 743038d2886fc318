# A devices file, managed metadata copies, segment tags; a mirror with a lost leg; splits and merges of inactive LVs.
# disks: 256M 256M 256M 256M 256M 64M 2T
printf 'devices {\n\tuse_devicesfile = 1\n}\n' >>/etc/lvm/lvm.conf
mkdir /etc/lvm/devices; touch /etc/lvm/devices/system.devices
printf 'allocation {\n\tthin_pool_zero = 0\n}\n' >/etc/lvm/profile/plain.profile
pvcreate --metadatacopies 2 --metadatasize 2m /dev/vda; pvcreate /dev/vd[b-f]
vgcreate -s 512k --vgmetadatacopies 2 --metadataprofile plain a+b /dev/vd[a-e]
vg=a+b
lvcreate --type mirror -m 2 -L 2m -n limping $vg; lvcreate --type raid1 -m 2 -L 2m -n tracked $vg
lvcreate --type raid10 -i 2 -L 4m -n pool $vg; lvcreate --type raid5 -i 2 -L 4m -n guarded --raidintegrity y --raidintegrityblocksize 1024 $vg
lvcreate -i 3 -L 3m -n six $vg; synced
lvconvert --type raid6_n_6 $vg/six; lvconvert --type thin-pool --discards nopassdown $vg/pool
lvcreate -s -L 1m -n over $vg/guarded; lvconvert --splitmirrors 1 --trackchanges $vg/tracked; synced
lvcreate -V 2m -n a $vg/pool; lvcreate -s -n b $vg/a; lvcreate -s -n c $vg/a; lvcreate -s -pr -n d $vg/b
lvcreate -L 2m -n thick $vg; lvconvert --type thin --thinpool pool --originname was_thick $vg/thick
lvcreate -L 2m -n asleep $vg; lvcreate -s -L 1m -n dream $vg/asleep; lvchange -an $vg/asleep; lvconvert --merge $vg/dream
lvcreate -L 8m -n slow $vg /dev/vda; lvconvert --type cache --cachedevice /dev/vdb --cachesize 16m $vg/slow
lvcreate --type error -L 1m -n broken $vg; lvcreate --type zero -L 1t -n nothing $vg; lvcreate -s -L 1m -n of_nothing $vg/nothing
hold $vg/a; lvconvert --merge $vg/c
dmsetup wipe_table $vg-limping_mimage_1
vgcreate -s 1k tiny /dev/vdg; lvcreate -l 2000000 -n most -an -Zn tiny; lvcreate -l 1 -n least -an -Zn tiny
edit tiny 's/start_extent = 0/&\ntags = ["late", "early"]/'
sleep 20
