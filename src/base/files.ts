/** The small files of one machine, by the absolute paths that they have there. */
export interface Files {
  /** A regular file's bytes, or undefined where there is no such file. Any other trouble is a Failure. */
  read(path: string): Buffer | undefined
  /** The names in a folder, sorted; none where there is no such folder. */
  list(path: string): readonly string[]
}

export type Environment = Readonly<Record<string, string | undefined>>
