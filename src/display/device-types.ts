import type { DeviceType } from '../machine/device-types.ts'
import type { Catalogue } from '../report/field.ts'

/** The fields of `devtypes`. */
export const deviceTypeCatalogue: Catalogue<DeviceType, 'devtype'> = {
  objects: [{ id: 'devtype', title: 'Device Types', prefix: 'devtype_' }],
  fields: [
    {
      name: 'devtype_name',
      object: 'devtype',
      type: 'string',
      heading: 'DevType',
      description: 'The name of the driver in /proc/devices.',
      get: type => type.name,
    },
    {
      name: 'devtype_max_partitions',
      object: 'devtype',
      type: 'number',
      heading: 'MaxParts',
      description: 'How many minor numbers each disk takes, for itself and its partitions.',
      get: type => type.maxPartitions,
    },
    {
      name: 'devtype_description',
      object: 'devtype',
      type: 'string',
      heading: 'Description',
      description: 'What kind of device it is.',
      get: type => type.description,
    },
  ],
}
