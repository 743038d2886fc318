// The start of the single executable, whose chunks are assets inside it.
const { getRawAsset } = require('node:sea')
const { loadBundle } = require('../bin/bundle.js')

loadBundle(name => Buffer.from(getRawAsset(name))).main()
