# RAID in motion and in trouble: reshaped, taken over, frozen half-way, with dead images and with mismatches.
# disks: 128M 128M 128M 128M 128M 128M
vgcreate -s 1m md /dev/vd[a-f]
lvcreate --type raid5 -i 2 -L 8m -n grown md; lvcreate --type raid5 -i 3 -L 9m -n shrunk md; lvcreate --type raid10 -i 2 -L 4m -n ten md
lvcreate -i 2 -L 4m -n taken md; lvcreate --type raid6_nc -i 3 -L 3m -n six md; lvcreate --type raid5_rs -i 2 -L 4m -n five md
lvcreate --type raid1 -L 4m -n differs md /dev/vd[ab]; lvcreate --type raid1 -m 2 -L 4m -n lame md
lvcreate --type raid1 -L 8m -n summed --raidintegrity y --raidintegritymode bitmap --integritysettings 'bitmap_flush_interval=9000 allow_discards=1' md
lvcreate --type mirror -m 1 --nosync -L 4m -n lazy md
synced
lvconvert --stripes 3 md/grown; lvconvert --force --stripes 2 md/shrunk; lvconvert --type raid5_n md/taken; lvconvert --type raid6 md/five
synced
lvchange --writemostly /dev/vdb md/differs; fill mapper/md-differs_rimage_1 1 2; lvchange --syncaction check md/differs; synced
fill md/summed 2; fill mapper/md-summed_rimage_0_iorig 1; dd if=/dev/md/summed of=/dev/null bs=1M count=1 iflag=direct status=none
dmsetup wipe_table md-lame_rimage_1; fill md/lame 1
lvcreate --type raid1 -L 32m --maxrecoveryrate 1k -n young md; dmsetup message md-young 0 frozen
lvcreate --type raid1 -L 16m -n third md; synced; lvchange --maxrecoveryrate 1k md/third; lvconvert -m 2 md/third; dmsetup message md-third 0 frozen
sleep 20
