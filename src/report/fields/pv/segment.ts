import { fieldsOf } from '../define.ts'

export const PV_SEGMENT = fieldsOf('pvseg', {
  pvseg_start: {
    type: 'number',
    heading: 'Start',
    description: 'The first extent of the run, counted within the PV.',
    get: ({ pvSegment }) => pvSegment?.start ?? 0,
  },
  pvseg_size: {
    type: 'number',
    heading: 'SSize',
    description: 'How many extents the run has.',
    get: ({ pvSegment }) => pvSegment?.count ?? 0,
  },
})
