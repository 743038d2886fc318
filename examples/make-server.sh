#!/bin/bash
# Made server.qcow2. Run as root with real lvm2, in a throwaway VM whose blank 40 GiB disk is /dev/vda; then, outside:
#   qemu-img convert -c -O qcow2 -o cluster_size=16k DISK server.qcow2
set -euo pipefail
at() { date -u -s "$1" >/dev/null; }
fill() { dd if=/dev/zero of="/dev/$1" bs=1M count="$2" oflag=direct status=none; }

printf 'label: gpt\n,512M,U\n,,V\n' | sfdisk -q /dev/vda
at '2025-03-01 09:00:00'
lvm vgcreate web /dev/vda2
lvm lvcreate -y -L 8g -n root web
lvm lvcreate -y -L 2g -n swap web
lvm lvcreate -y -L 10g -n db --addtag backup web
at '2025-06-12 14:30:00'
lvm lvcreate -y -T -L 1g -Zn -n pool web
lvm lvcreate -y -V 4g -n uploads --addtag backup web/pool
fill web/uploads 300
lvm lvcreate -y -s -n uploads-june web/uploads
lvm lvextend -L +2g web/root
at '2025-09-30 17:45:00'
lvm lvremove -y web/db
lvm vgchange -an web
