import { open } from 'lvmlens'

const storage = await open(process.argv[2] ?? 'examples/server.qcow2')
for (const lv of storage.lvs('lv_size > 3g')) {
  const created: Date | undefined = lv.field('lv_time')
  const types = lv.segments.map(segment => segment.type)
  console.log(`${lv.vg.name}/${lv.name}`, lv.size, created?.toISOString().slice(0, 10), types)
}
