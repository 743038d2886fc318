# Things that are nearly full, and a disk lost under a mirror, a cache, a snapshot and a thin pool.
vgcreate -qq -s 1m tight /dev/vda
lvcreate -qq -y -T -L 8m -V 32m -n thin tight/pool && fill tight/thin 7
lvcreate -qq -y -L 12m -n origin tight
lvcreate -qq -s -L 2m -n burst tight/origin && lvcreate -qq -s -L 6m -n near tight/origin && fill tight/origin 5
lvchange -qq -an tight/origin -y

pvcreate -qq --metadatasize 32k --dataalignment 64k /dev/vdb && vgcreate -qq ring /dev/vdb
vgchange -qq $(seq -f '--addtag %0100g' 250) ring

vgcreate -qq -s 1m torn /dev/vd[c-e]
lvcreate -qq -y --type mirror -m 1 --mirrorlog core -L 2m -n mirror torn /dev/vd[cd] && fill torn/mirror 1
lvcreate -qq -y --type raid1 -L 2m -n raid torn /dev/vd[cd] && fill torn/raid 1
lvcreate -qq -y -L 4m -n cached torn /dev/vdc && fill torn/cached 1
lvcreate -qq -y --type cache -L 8m -n fast torn/cached /dev/vdd
lvcreate -qq -y -L 4m -n origin torn /dev/vdc && fill torn/origin 1 && lvcreate -qq -s -L 2m -n snap torn/origin /dev/vdd
lvcreate -qq -y -T -L 4m -V 8m -n thin torn/pool /dev/vdd
synced
vgchange -qq -an torn
blkdiscard -f /dev/vdd 2>/dev/null

verify() {
  vgchange -qq -ay torn
  for lv in mirror raid cached origin; do cmp -n 1048576 "/dev/torn/$lv" <(yes "torn/$lv") || return; done
}
