import type { Status } from '../../base/status.ts'
import type { Description } from '../../display/description.ts'
import { jsonObject } from '../../display/json.ts'
import { printText } from '../../display/text.ts'
import type { Scope } from '../../report/fields/row.ts'
import { isJson } from '../../report/style.ts'
import type { Walk } from './walk.ts'

/** Prints the descriptions that a command makes on its walk: as text at once, or gathered into the JSON document. */
export class Display {
  readonly scope: Scope
  readonly isJson: boolean
  private readonly objects: string[] = []

  constructor(private readonly walk: Walk) {
    const { settings, out } = walk.context
    this.scope = { live: walk.live, settings, warn: message => out.warn(message) }
    this.isJson = isJson(out.style.format)
  }

  show(description: Description): void {
    const { out, invocation } = this.walk.context
    if (!this.isJson) printText(description, out.style, text => out.print(text))
    else this.objects.push(jsonObject(description, { ...out.style, sizesAsText: invocation.options.has('units') }))
  }

  /** For text that `-qq` drops, and that with JSON goes to the command log. */
  notice(description: Description): void {
    const { out } = this.walk.context
    printText(description, out.style, text => out.notice(text))
  }

  /** @param key What JSON calls the list of all that was shown. */
  finish(key: 'pv' | 'vg' | 'lv'): Status {
    if (this.isJson) this.walk.context.out.showJson(key, this.objects)
    return this.walk.status
  }
}
