# Labels and headers that are gone, under LVs whose data must survive.
volume() { vgcreate -qq "$@" && lvcreate -qq -y -l 100%FREE -i $(($# - 1)) -n data "$1" && fill "$1/data" 1; }
pvcreate -qq --metadatacopies 0 /dev/vdi
volume label /dev/vda
volume header /dev/vdb
volume pair /dev/vdc /dev/vdd
volume head /dev/vde
volume flipped /dev/vdf
volume magic /dev/vdg /dev/vdh
volume bare /dev/vdi /dev/vdj
volume back /dev/vdk /dev/vdl
vgchange -qq -an
vgchange -qq --devices /dev/vdk --addtag changed back
rm /etc/lvm/backup/{label,header,flipped}

zero /dev/vda 0 9
zero /dev/vdb 8 1
zero /dev/vdd 0 2048
zero /dev/vde 0 2048
printf XXXX | dd of=/dev/vdf bs=1 seek=900 conv=notrunc,fsync status=none
zero /dev/vdh 8 1
zero /dev/vdi 1 1

verify() {
  vgchange -qq -ay
  for vg in label header pair head flipped magic bare back; do
    cmp -n 1048576 "/dev/$vg/data" <(yes "$vg/data") || return
  done
}
