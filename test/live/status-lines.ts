/** A healthy line of each target. The kernel wrote all but VDO's, which follows the kernel's documentation. */
export const STATUS_LINES = {
  snapshot: '2064/8192 16',
  mirror: '2 253:4 253:5 100/400 1 AA 3 disk 253:3 A',
  raid: 'raid1 2 AA 8192/8192 idle 0 0 -',
  integrity: '3 16384 8192',
  thin: '2048 4095',
  'thin-pool': '7 218/2048 224/3200 - rw discard_passdown queue_if_no_space - 512 ',
  cache: '8 14/2048 128 32/256 1 2 3 4 5 6 7 2 metadata2 writeback 2 migration_threshold 4096 smq 0 rw - ',
  writecache: '0 8159 7647 2 0 0 512 0 0 512 0 0 0 0',
  'vdo-pool': '/dev/dm-2 normal - online offline 786786 2621440',
}
