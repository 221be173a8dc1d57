import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { buildSync } from 'esbuild'

function load(alias) {
  const { outputFiles } = buildSync({
    entryPoints: [resolve(__dirname, 'virtuoso.server.jsx')],
    alias: { react: 'react-18', 'react-dom': 'react-dom-18', ...alias },
    jsx: 'automatic',
    platform: 'node',
    bundle: true,
    write: false,
  })
  const module = {}
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(__filename))
  return module.exports.pages
}

const original = load({})
const aliased = load({ '@virtuoso.dev/urx': 'brooklet/urx', '@virtuoso.dev/react-urx': 'brooklet/react' })

test.each(Object.keys(original))('%s renders its first items on the server, as on urx', name => {
  expect(original[name]()).toMatch('Row 3')
  expect(aliased[name]()).toBe(original[name]())
})
