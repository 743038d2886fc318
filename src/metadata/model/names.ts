/** Whether lvm2 would accept a name. Such a name is no path, no option, and a single word in a table. */
export const isPlainName = (name: string): boolean => /^(?!-|\.\.?$)[\w.+-]{1,127}$/.test(name)
