import { createRequire } from 'node:module'
import { buildSync } from 'esbuild'

const contents = `
  import { createElement } from 'react'
  import { renderToString } from 'react-dom/server'
  import { Virtuoso } from 'react-virtuoso'
  export default () => renderToString(createElement(Virtuoso))`

/** Returns what renders an empty list to text, with some packages replaced by others. */
export function listRenderer(alias) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: { react: 'react-18', 'react-dom': 'react-dom-18', ...alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    platform: 'node',
    bundle: true,
    write: false,
  })
  const module = {}
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url))
  return module.exports.default
}
