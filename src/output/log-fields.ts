import type { Catalogue, Field } from '../report/field.ts'

/** The thing that a command is working on. IDs are UUIDs as reports print them. */
export interface Subject {
  readonly type: 'cmd' | 'label' | 'pv' | 'orphan' | 'vg' | 'lv'
  readonly name?: string
  readonly id?: string
  /** The VG of a PV or LV. */
  readonly group?: string
  readonly groupId?: string
}

export interface LogRecord {
  readonly number: number
  readonly type: 'status' | 'print' | 'warn' | 'error'
  readonly context: 'shell' | 'processing'
  readonly subject: Subject | undefined
  readonly message: string
  readonly errno: number
  readonly returnCode: number
}

const text = (
  name: string,
  heading: string,
  description: string,
  get: (record: LogRecord) => string | undefined,
): Field<LogRecord, 'log'> => ({
  name,
  object: 'log',
  type: 'string',
  heading,
  width: Math.max(7, heading.length),
  description,
  get,
})

const number = (
  name: string,
  heading: string,
  description: string,
  get: (record: LogRecord) => number,
): Field<LogRecord, 'log'> => ({
  name,
  object: 'log',
  type: 'signed',
  heading,
  description,
  get,
})

export const logCatalogue = (): Catalogue<LogRecord, 'log'> => ({
  objects: [{ id: 'log', title: 'Command Log', prefix: 'log_' }],
  fields: [
    number('log_seq_num', 'Seq', 'Its place among the records of the command.', record => record.number),
    text('log_type', 'LogType', 'status, print, warn or error.', record => record.type),
    text('log_context', 'Context', 'shell, or processing once the command is at work.', record => record.context),
    text('log_object_type', 'ObjType', 'cmd, label, pv, orphan, vg or lv.', record => record.subject?.type),
    text('log_object_name', 'ObjName', 'The name of what it is about.', record => record.subject?.name),
    text('log_object_id', 'ObjID', 'The UUID of what it is about.', record => record.subject?.id),
    text('log_object_group', 'ObjGrp', 'The VG of that PV or LV.', record => record.subject?.group),
    text('log_object_group_id', 'ObjGrpID', 'The UUID of that VG.', record => record.subject?.groupId),
    text('log_message', 'Msg', 'The message; in a status record, success or failure.', record => record.message),
    number('log_errno', 'Errno', '-1 once the command has met an error, else 0.', record => record.errno),
    number(
      'log_ret_code',
      'RetCode',
      'In a status record, 1 for success or else the exit status.',
      record => record.returnCode,
    ),
  ],
})
