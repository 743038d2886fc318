/** What a command says. Each call is one message, without its prefix or its last newline. */
export interface Output {
  /** A line of the answer. */
  print(line: string): void
  /** A remark on stdout, which `-qq` and log/silent drop. */
  notice(line: string): void
  /** A remark on stderr, shown with `-v`. */
  verbose(message: string): void
  /** Adds the "WARNING: " in front. */
  warn(message: string): void
  error(message: string): void
  /** Text for stdout just as it is, with no prefix: a config tree, a metadata dump, a help page. */
  write(text: string | Buffer): void
}
