import type { Definitions } from './definition.ts'

export const fullReportSettings = {
  'report/vgs_cols_full': {
    type: 'string',
    default: 'vg_all',
    since: '2.2.158',
    profile: 'command',
    summary: "Columns of fullreport's VG part.",
  },
  'report/pvs_cols_full': {
    type: 'string',
    default: 'pv_all',
    since: '2.2.158',
    profile: 'command',
    summary: "Columns of fullreport's PV part.",
  },
  'report/lvs_cols_full': {
    type: 'string',
    default: 'lv_all',
    since: '2.2.158',
    profile: 'command',
    summary: "Columns of fullreport's LV part.",
  },
  'report/pvsegs_cols_full': {
    type: 'string',
    default: 'pvseg_all,pv_uuid,lv_uuid',
    since: '2.2.158',
    profile: 'command',
    summary: "Columns of fullreport's PV segment part.",
  },
  'report/segs_cols_full': {
    type: 'string',
    default: 'seg_all,lv_uuid',
    since: '2.2.158',
    profile: 'command',
    summary: "Columns of fullreport's LV segment part.",
  },
  'report/vgs_sort_full': {
    type: 'string',
    default: 'vg_name',
    since: '2.2.158',
    profile: 'command',
    summary: "Sort keys of fullreport's VG part.",
  },
  'report/pvs_sort_full': {
    type: 'string',
    default: 'pv_name',
    since: '2.2.158',
    profile: 'command',
    summary: "Sort keys of fullreport's PV part.",
  },
  'report/lvs_sort_full': {
    type: 'string',
    default: 'vg_name,lv_name',
    since: '2.2.158',
    profile: 'command',
    summary: "Sort keys of fullreport's LV part.",
  },
  'report/pvsegs_sort_full': {
    type: 'string',
    default: 'pv_uuid,pvseg_start',
    since: '2.2.158',
    profile: 'command',
    summary: "Sort keys of fullreport's PV segment part.",
  },
  'report/segs_sort_full': {
    type: 'string',
    default: 'lv_uuid,seg_start',
    since: '2.2.158',
    profile: 'command',
    summary: "Sort keys of fullreport's LV segment part.",
  },
} as const satisfies Definitions
