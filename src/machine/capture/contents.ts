import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'
import { assemble, type Patch, patchwork, slice } from '../containers/assemble.ts'
import type { TargetLine } from '../device-mapper.ts'
import type { Tree } from '../files/tree.ts'
import { readPartitions } from '../partitions/partitions.ts'
import { type DeviceKey, diskAttribute, isMapped, type KernelDevice, parseKey } from '../selection/kernel-devices.ts'
import type { MappedDevices } from '../selection/mapped.ts'

/** A real sosreport has empty files or none in /dev. */
export function capturedDisk(tree: Tree, kernelName: string): BlockSource | undefined {
  const source = tree.open(`/dev/${kernelName}`)
  return source?.size ? source : undefined
}

/** The bytes of a captured machine's devices: disks from their files, and the rest from the disks they lie on. */
export class CapturedContents {
  private readonly byKey: ReadonlyMap<DeviceKey | undefined, KernelDevice>
  /** Tables may share what lies below them, and following each anew would take exponential time. */
  private readonly followed = new Map<KernelDevice, BlockSource | undefined>()

  constructor(
    private readonly tree: Tree,
    private readonly mapped: MappedDevices,
    devices: readonly KernelDevice[],
  ) {
    this.byKey = new Map(devices.map(device => [device.key, device]))
  }

  /** Undefined where the capture does not hold them. */
  async open(device: KernelDevice, above: readonly KernelDevice[] = []): Promise<BlockSource | undefined> {
    if (above.includes(device) || above.length > limits.lvStackDepth) return undefined
    const file = capturedDisk(this.tree, device.kernelName)
    if (file) return slice(file, 0, Math.max(file.size, device.listedBytes))
    if (!isMapped(device)) return this.openPartition(device)
    if (!this.followed.has(device)) this.followed.set(device, await this.openMapped(device, [...above, device]))
    return this.followed.get(device)
  }

  private async openPartition(device: KernelDevice): Promise<BlockSource | undefined> {
    const disk = device.partOf && capturedDisk(this.tree, device.partOf.disk)
    if (!disk) return undefined
    const sectorSize = Number(diskAttribute(this.tree, device, 'queue/logical_block_size')) === 4096 ? 4096 : SECTOR
    const table = await readPartitions(disk, sectorSize)
    const partition = table?.partitions.find(({ number }) => number === device.partOf?.number)
    if (partition) return slice(disk, partition.start, partition.size)
    throw new Failure(
      `the partition table of its disk does not list it${table?.faults.map(fault => `; ${fault}`).join('') ?? ''}`,
    )
  }

  private async openMapped(device: KernelDevice, above: readonly KernelDevice[]): Promise<BlockSource | undefined> {
    const patches: Patch[] = []
    for (const line of this.mapped.get(device.key)?.table() ?? []) {
      const source = await this.openTarget(line, above)
      if (!source) return undefined
      patches.push({ start: Number(line.start) * SECTOR, source })
    }
    const last = patches.at(-1)
    return last && patchwork(last.start + last.source.size, patches)
  }

  /** Follows linear and striped targets, of which a linear one is the case of a single stripe. */
  private async openTarget(line: TargetLine, above: readonly KernelDevice[]): Promise<BlockSource | undefined> {
    if (line.target !== 'linear' && line.target !== 'striped') return undefined
    const size = Number(line.length) * SECTOR
    const words = line.params.split(' ')
    const chunkBytes = line.target === 'striped' ? Number(words.splice(0, 2)[1]) * SECTOR : size
    const stripes: BlockSource[] = []
    for (let at = 0; at < words.length; at += 2) {
      const device = this.byKey.get(parseKey(words[at] ?? ''))
      const source = device && (await this.open(device, above))
      const start = Number(words[at + 1]) * SECTOR
      if (!source || !isByteCount(start)) return undefined
      stripes.push(slice(source, start, size))
    }
    if (!isByteCount(size) || !isByteCount(chunkBytes) || chunkBytes === 0) return undefined
    return assemble(size, chunkBytes, async (chunk, within, length) =>
      stripes[chunk % stripes.length]?.read(Math.floor(chunk / stripes.length) * chunkBytes + within, length),
    )
  }
}

const isByteCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0
