import { Status } from './status.ts'

/** A fault in the input or the surroundings, with a message fit to show. Any other error is a bug of ours. */
export class Failure extends Error {
  override readonly name: string = 'Failure'

  constructor(
    message: string,
    readonly status: Status = Status.failed,
  ) {
    super(message)
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}

/** An error's cause in plain words, without the code, call and path that Node wraps round it. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  return /^(?:\w+ )?E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message
}
