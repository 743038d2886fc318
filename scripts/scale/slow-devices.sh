#!/bin/bash
# Times a scan of 100 loop devices whose every read strace holds up for 20 ms. Needs a build, root and strace.
#   slow-devices.sh FOLDER      a folder of at least 100 PV images, such as the benchmark's set 100-vgs
set -euo pipefail
mapfile -t devices < <(find "$1" -type f | head -n 100 | xargs -n 1 losetup --find --show --read-only)
trap 'losetup --detach "${devices[@]}"' EXIT
list=$(IFS=,; echo "${devices[*]}")
for delay in 1 20000; do
  /usr/bin/time -f "each read held for $delay µs: %e s" strace -f --seccomp-bpf -o /dev/null -e trace=pread64 -e inject=pread64:delay_enter=$delay \
    "${devices[@]/#/--trace-path=}" bin/lvmlens pvs -o pv_name --readonly --devices "$list" | wc -l
done
