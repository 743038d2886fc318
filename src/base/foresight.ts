/** Is told of work before it is done, as the bytes of metadata that would take as long to read. */
export type Foresight = (work: number) => void

export const noForesight: Foresight = () => {}
