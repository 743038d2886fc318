const { Script } = require('node:vm')

/**
 * Loads the bundle's chunks as they are wanted, each with the bytecode that the build saved for it.
 * Another release of Node rejects that bytecode, and compiles the source.
 */
exports.loadBundle = (readAsset, scripts = new Map()) => {
  const modules = new Map()
  const load = id => {
    if (!id.startsWith('./')) return require(id)
    if (modules.has(id)) return modules.get(id).exports
    const filename = id.slice(2)
    const module = { exports: {} }
    modules.set(id, module)

    const script = new Script(readAsset(filename).toString('latin1'), {
      filename,
      cachedData: readAsset(`${filename}.bytecode`),
    })
    scripts.set(filename, script)
    script.runInThisContext()(module.exports, load, module)
    return module.exports
  }
  return load('./main.js')
}
