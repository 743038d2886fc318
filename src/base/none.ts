/** The one empty list, for where thousands of objects would each have their own. */
export const NONE: readonly never[] = []
