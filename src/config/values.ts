import { coerce } from './coerce.ts'
import { type Layer, lookUp } from './layer.ts'
import type { AnyValue, DefaultContext, Definition, Site } from './table/definition.ts'
import { definitionOf, findDefinition, type SettingPath, type SettingValue } from './table/index.ts'

/** The value of each setting, from a cascade of layers above the defaults. */
export class Values {
  constructor(
    /** The strongest first. */
    readonly layers: readonly Layer[],
    private readonly site: Site,
  ) {}

  get systemDir(): string {
    return this.site.systemDir
  }

  /** A value of the wrong type gives way to the default, not to a weaker layer. */
  get<P extends SettingPath>(path: P): SettingValue<P> {
    // The table ties each path to its type, and coerce() keeps to it.
    return this.resolve(path, definitionOf(path)) as SettingValue<P>
  }

  isSet(path: SettingPath): boolean {
    return this.layerOf(path) !== undefined
  }

  /** The file or option that sets a path. */
  originOf(path: SettingPath): string | undefined {
    return this.layerOf(path)?.originOf(path)
  }

  defaultOf(definition: Definition): AnyValue | undefined {
    return typeof definition.default === 'function' ? definition.default(this.context()) : definition.default
  }

  /** The default as `lvmconfig --unconfigured` shows it, if that is different. */
  placeholderOf({ unconfigured }: Definition): string | undefined {
    return typeof unconfigured === 'function' ? unconfigured(this.context()) : unconfigured
  }

  private context(): DefaultContext {
    return { ...this.site, text: path => this.text(path) }
  }

  private text(path: string): string {
    const definition = findDefinition(path)
    if (definition?.type !== 'string') throw new TypeError(`${path} is not a string setting`)
    return String(this.resolve(path, definition) ?? '')
  }

  private layerOf(path: string): Layer | undefined {
    return this.layers.find(layer => lookUp(layer.tree, path) !== undefined)
  }

  private resolve(path: string, definition: Definition): AnyValue | undefined {
    let written: ReturnType<typeof lookUp>
    for (const { tree } of this.layers) written ??= lookUp(tree, path)
    const value = written === undefined || written instanceof Map ? undefined : coerce(definition, written)
    return value ?? this.defaultOf(definition)
  }
}
