# Lost PVs under each kind of LV; orphans, clones and blank disks; a VG with reservations; thin on VDO.
# disks: 128M 128M 128M 64M 64M 64M 64M 32M 32M 32M 32M 32M 20G 32M
vgcreate -s 1m lost /dev/vd[a-c]
lvcreate --type raid1 -L 4m -n array lost /dev/vd[ac]; lvcreate --type mirror -m 1 -L 4m -n logged lost /dev/vd[a-c]
lvcreate -L 4m -n origin lost /dev/vda; lvcreate -s -L 2m -n gone lost/origin /dev/vdc; lvcreate -s -L 2m -n kept lost/origin /dev/vdb
lvcreate -T -L 4m -V 8m -n thin lost/pool /dev/vda; lvcreate -L 4m -n ext -an -pr -Zn lost /dev/vdc; lvcreate -s -n clone --thinpool pool lost/ext
lvcreate -L 8m -n cached lost /dev/vda; lvcreate --type cache -L 8m -n fast lost/cached /dev/vdc
vgcreate -s 1m mended /dev/vd[d-f]; lvcreate --type raid5 -i 2 -L 4m -n array mended; synced
pvcreate --metadatacopies 0 /dev/vdg; vgcreate vanished /dev/vdh /dev/vdg
pvcreate --metadatacopies 2 --bootloaderareasize 1m --setphysicalvolumesize 20m /dev/vdi
vgcreate --addtag z --addtag y -l 5 -p 7 --alloc anywhere reserved /dev/vdj; pvchange -x n --addtag t /dev/vdj
edit reserved '0,/max_lv/s//pr = ["require", "ptpl"]\nmax_lv/'
vgcreate dedup /dev/vdm; lvcreate -T -L 8m -n pool dedup; lvchange -an dedup/pool
edit dedup -e '/pool_tdata {/,/^\t\t}/{/segment1 {/,/^\t\t\t}/c segment1 { start_extent = 0 extent_count = 2 type = "vdo" vdo_pool = "pool_vpool0" vdo_offset = 0 }
}' -e '/logical_volumes {/a pool_vpool0 { id = "aaaaaa-1111-2222-3333-4444-5555-000001" status = ["READ", "WRITE"] segment_count = 1\
segment1 { start_extent = 0 extent_count = 2048 type = "vdo-pool" data = "pool_vpool0_vdata" header_size = 1024 virtual_extents = 2\
use_sparse_index = 1 minimum_io_size = 512 block_map_cache_size_mb = 128 block_map_era_length = 16380 index_memory_size_mb = 256\
max_discard = 4 slab_size_mb = 128 ack_threads = 1 bio_threads = 4 bio_rotation = 64 cpu_threads = 2 hash_zone_threads = 1\
logical_threads = 1 physical_threads = 1 write_policy = "async" } }\
pool_vpool0_vdata { id = "aaaaaa-1111-2222-3333-4444-5555-000003" status = ["READ", "WRITE"] segment_count = 1\
segment1 { start_extent = 0 extent_count = 2048 type = "striped" stripe_count = 1 stripes = ["pv0", 100] } }'
lvchange -an mended/array
for disk in vdc vdf vdh; do dd if=/dev/zero of=/dev/$disk bs=1M count=1 oflag=direct status=none; done
vgreduce --removemissing --force mended; lvchange -ay --activationmode degraded mended/array
dd if=/dev/vdj of=/dev/vdl bs=1M count=1 oflag=direct status=none
