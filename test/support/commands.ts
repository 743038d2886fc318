import { commands } from '../../src/commands/index.generated.ts'

/** Command lines that between them use all that is known of a VG. */
export const READERS = [
  'fullreport -a -H --reportformat json',
  'lvs -a -H -o lv_all,seg_all,vg_all --reportformat json_std',
  'pvs -a --segments -o pv_all,lv_name,seg_pe_ranges --units s',
  'lvs -a --ondisk',
  'vgs --reportformat table',
  'lvdisplay -a -m -H',
  'lvdisplay -a -m --reportformat json',
  'lvdisplay -a -c',
  'pvdisplay -m',
  'vgdisplay -v',
  'pvscan',
  'lvscan -a',
  'vgck',
  'doctor',
  'doctor --reportformat json',
  'tree',
  'map',
  'history',
  'history --reportformat json',
  'vgchange -aay --test -v --partial',
].filter(line => line.split(' ')[0] in commands)
