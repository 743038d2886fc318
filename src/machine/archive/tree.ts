/** A path may pass through links of this length in all. Each counts as at least 100, which allows Linux's 40. */
const LINK_BUDGET = 4096
const LEAST_LINK_COST = 100

interface Folder<File> {
  readonly children: Map<string, Node<File>>
}

type Node<File> = Folder<File> | { readonly link: string } | { readonly file: File }

export function stepsOf(path: string): string[] {
  return path.split('/').filter(step => step !== '' && step !== '.')
}

/** Folders, files and symbolic links by path. A link that is absolute, leaves the tree or loops leads nowhere. */
export class Tree<File> {
  readonly #root: Folder<File> = { children: new Map() }
  #size = 0

  /** How many names have been made, those of folders that a path only implies among them. */
  get size(): number {
    return this.#size
  }

  /** Whatever stands where a folder is needed gives way, so nothing is ever placed through a link. */
  addFolder(steps: readonly string[]): Folder<File> {
    let folder = this.#root
    for (const step of steps) {
      const child = folder.children.get(step)
      folder = child && 'children' in child ? child : this.#place(folder, step, { children: new Map() })
    }
    return folder
  }

  add(steps: readonly string[], node: Node<File>): void {
    const name = steps.at(-1)
    if (name !== undefined) this.#place(this.addFolder(steps.slice(0, -1)), name, node)
  }

  file(path: string): File | undefined {
    const node = this.#resolve(path)
    return node && 'file' in node ? node.file : undefined
  }

  list(path: string): string[] {
    const node = this.#resolve(path)
    return node && 'children' in node ? [...node.children.keys()].sort() : []
  }

  #place<T extends Node<File>>(folder: Folder<File>, name: string, node: T): T {
    folder.children.set(name, node)
    this.#size++
    return node
  }

  #resolve(path: string): Node<File> | undefined {
    const trail: Node<File>[] = [this.#root]
    let pending = stepsOf(path).reverse()
    let budget = LINK_BUDGET
    for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
      const here = trail.at(-1)
      if (!here || !('children' in here)) return undefined
      if (step === '..') {
        trail.pop()
        continue
      }
      const child = here.children.get(step)
      if (!child) return undefined
      if (!('link' in child)) {
        trail.push(child)
        continue
      }
      budget -= Math.max(child.link.length, LEAST_LINK_COST)
      if (child.link.startsWith('/') || budget < 0) return undefined
      pending = pending.concat(stepsOf(child.link).reverse())
    }
    return trail.at(-1)
  }
}
