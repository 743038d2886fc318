# Merges that wait, run or have ended unnoticed; a pvmove of each kind; a mirror that gains an image; removed LVs.
# disks: 256M 256M 256M 64M 64M 64M 64M
vgcreate -s 1m join /dev/vd[a-c]
for lv in held done split; do lvcreate -L 4m -n $lv join /dev/vda; done; lvextend -L +2m join/split /dev/vdb
lvcreate --type raid1 -L 4m -n array join; synced
for lv in held done split array; do lvcreate -s -L 4m -n ${lv}_snap join/$lv; fill join/$lv 1; done
lvcreate -s -L 2m -n bystander join/held
hold join/held; lvconvert --merge join/held_snap
for lv in done split array; do unpolled lvconvert --merge join/${lv}_snap; done
lvcreate -T -L 16m -n pool join
for lv in t1 t2 t3; do lvcreate -V 8m -n $lv join/pool; fill join/$lv 1; done
lvcreate -s -n t1_snap join/t1; hold join/t1; lvconvert --merge join/t1_snap
lvcreate -s -L 4m -n t2_classic join/t2; fill join/t2 2; unpolled lvconvert --merge join/t2_classic
lvcreate -s -n g1 join/t3; lvcreate -s -n g2 join/g1; lvcreate -s -n g2b join/g1; lvcreate -s -n g3 join/g2; lvcreate -s -n g4 join/g3
lvcreate -V 4m -n alone join/pool; lvcreate -s -n g5 join/g4
lvremove --config metadata/record_lvs_history=1 join/g2 join/g1 join/alone join/g5
lvcreate --type mirror -m 1 --mirrorlog core -L 4m -n grow join; synced; unpolled lvconvert -m 2 --mirrorlog core join/grow
vgcreate -s 1m atom /dev/vd[de]; lvcreate -L 3m -n a atom /dev/vdd; lvcreate -T -L 4m -V 8m -n thin atom/pool /dev/vdd
unpolled pvmove --atomic /dev/vdd /dev/vde
vgcreate -s 1m step /dev/vd[fg]; for lv in a b c; do lvcreate -L 3m -n $lv step /dev/vdf; done; lvcreate -s -L 2m -n snap step/b /dev/vdf
unpolled pvmove /dev/vdf /dev/vdg
