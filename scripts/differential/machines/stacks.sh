# Targets on top of each other: snapshots of everything, cached pools, RAID as a cache, external origins.
# disks: 512M 512M 512M
vgcreate -s 1m deep /dev/vd[a-c]
lvcreate --type raid1 -L 16m -n pool deep; lvcreate --type raid1 -L 4m -n meta deep; synced
lvconvert --type thin-pool --poolmetadata meta deep/pool
lvcreate --type cache -L 8m -n pool_fast deep/pool
lvcreate -V 33m -n base deep/pool; fill deep/base 2
lvcreate -s -n twin-a deep/base; lvcreate -s -n twin.b deep/base; lvcreate -s -L 4m -n classic deep/base
lvcreate -T -L 8m -c 192k -n other deep; lvcreate -V 7m -n gold deep/other; fill deep/gold 7; lvchange -an -pr deep/gold
lvcreate -s -n c1 --thinpool pool deep/gold; lvcreate -s -n c2 --thinpool pool deep/gold; lvcreate -s -n c3 deep/c2
lvcreate --type raid5 -i 2 -L 8m -n with_bar deep; synced; lvcreate -s -L 2m -n s1 deep/with_bar; lvcreate -s -L 2m -c 16k -n s2 deep/with_bar
fill deep/with_bar 1
lvcreate --type raid1 -L 8m -n slow deep; lvcreate --type raid1 -L 16m -n fast deep; synced; lvchange -an deep/fast
lvconvert --type cache --cachevol fast --cachepolicy cleaner deep/slow; lvcreate -s -L 2m -n s3 deep/slow
lvcreate -T -L 8m -n wpool deep; lvcreate -V 4m -n wthin deep/wpool; lvcreate -L 16m -n wfast -an -Zn deep
lvconvert --type writecache --cachevol wfast --cachesettings 'block_size=512 max_age=100000 pause_writeback=10' deep/wpool
lvcreate --type raid1 -L 8m -n cdata deep; lvcreate --type raid1 -L 8m -n cmeta deep; synced
lvconvert --type cache-pool --poolmetadata cmeta --cachemetadataformat 1 deep/cdata; lvcreate -i 2 -L 8m -n wide deep
lvconvert --type cache --cachepool cdata --cachesettings 'migration_threshold=8192 other=text' deep/wide
lvcreate -L 2m -n mixed deep; lvextend -i 3 -L +3m deep/mixed; lvextend --type zero -L +1m deep/mixed; lvextend --type error -L +1m deep/mixed
lvcreate --type mirror -m 1 -L 4m -n ext deep; synced; lvchange -an -pr deep/ext; lvcreate -s -n c4 --thinpool other deep/ext
lvcreate --type snapshot -V 1g -L 2m -n 123 deep
sleep 20
