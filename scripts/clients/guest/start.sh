# Runs in the VM, in a folder that holds a machine's files, the other files of this folder, and job.json.
set -e
touch booted
export LVM_SUPPRESS_FD_WARNINGS=1 PYTHONHASHSEED=0 PYTHONDONTWRITEBYTECODE=1
unset LVMLENS_FROM
cp -r etc/lvm/. /etc/lvm/
# lvmdbusd 2.03.16 starts its shell with `sh -c 'lvm 32>FIFO'`, and dash knows no descriptor above 9.
mount --bind /bin/bash /bin/sh
mkdir /dev/shm
/usr/bin/python3 run.py
