# Devices in every state: suspended, read-only, without a table or with the wrong one; pools and caches that have failed.
# disks: 512M 256M
vgcreate -s 1m odd-one /dev/vd[ab]
vg=odd-one dm=odd--one
for lv in paused loaded wiped bare open; do lvcreate -L 2m -n $lv $vg; done
lvcreate -L 2m -n fixed -M y --minor 200 -r 512k --alloc contiguous --setautoactivation n $vg
lvcreate -L 2m -n skipped -k y -Zn -r none --alloc anywhere --addtag b --addtag a=1 $vg
lvcreate -L 2m -n forced -an -Zn $vg; lvchange -ay --config "activation/read_only_volume_list=[\"$vg/forced\"]" $vg/forced
lvcreate -L 8m -n origin $vg; lvcreate -s -L 1m -n full $vg/origin; lvcreate -s -L 1m -n fuller $vg/origin; fill $vg/origin 2
lvcreate -L 8m -n quiet $vg; lvcreate -s -L 1m -n overflown $vg/quiet; fill $vg/overflown 2 || true
for pool in under check dead tight parts; do lvcreate -T -L 2m --errorwhenfull y -V 8m -n ${pool}_thin $vg/$pool; done
lvcreate -T -L 2m -n fresh $vg
lvchange -an $vg/under; fill $vg/tight_thin 3 || true
lvchange -an $vg/parts_thin $vg/parts; lvchange -ay $vg/parts_tmeta
lvcreate --type raid1 -L 2m -n legs $vg; synced; lvchange -an $vg/legs; lvchange -ay $vg/legs_rimage_0
lvcreate -L 16m -n cached $vg; lvcreate --type cache -L 8m -n fast $vg/cached
lvcreate -L 16m -n through $vg; lvcreate --type cache -L 8m --cachemode passthrough -n fast2 $vg/through
lvcreate -L 16m -n buffered -an -Zn $vg; lvcreate -L 16m -n buffer -an -Zn $vg
lvconvert --type writecache --cachevol buffer $vg/buffered; lvchange -ay $vg/buffered
dmsetup wipe_table $dm-check_tmeta; dmsetup message $dm-check-tpool 0 reserve_metadata_snap || true
for part in dead_tmeta fast_cpool_cmeta buffer_cvol; do dmsetup wipe_table $dm-$part; done
for lv in dead_thin cached buffered; do fill $vg/$lv 1 || true; done
dmsetup status >/dev/null
uuid=$(dmsetup info -c --noheadings -o uuid $dm-bare); dmsetup remove $dm-bare; dmsetup create $dm-bare --uuid "$uuid" --notable
dmsetup load $dm-loaded --table '0 4096 zero'; dmsetup wipe_table $dm-wiped; hold $vg/open
dmsetup suspend $dm-paused; dmsetup suspend $dm-fuller
