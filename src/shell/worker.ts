import { on } from 'node:events'
import { Status } from '../base/status.ts'
import { memoryStreams } from '../output/streams.ts'
import { runCommand } from '../run/run-command.ts'
import type { Session } from '../run/session.ts'
import { Shell } from './shell.ts'

export type Request = { readonly run: string } | { readonly complete: readonly string[] }

/** The process in which a terminal's commands run. It answers each request with a string, empty but for completions. */
export async function serveTerminal(session: Session): Promise<Status> {
  const requests: AsyncIterable<Request[]> = on(process, 'message', { close: ['disconnect'] })
  const shell = await Shell.open(session)
  for await (const [request] of requests) {
    if (!request) continue
    if ('run' in request) await shell.run(request.run)
    process.send?.('complete' in request ? await completions(request.complete, session) : '')
  }
  return Status.ok
}

async function completions(words: readonly string[], session: Session): Promise<string> {
  const streams = memoryStreams()
  await runCommand(['completion', '--words', '--', ...words], { ...session, streams })
  return streams.out.text
}
