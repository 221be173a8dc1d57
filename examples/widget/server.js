// Packs the combobox as a library, and then serves a page that uses that package.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { setTimeout as pause } from 'node:timers/promises'
import { buildSync } from 'esbuild'
import { listen } from '../serve.js'
import { bundleComponents } from './compile.js'

const folder = import.meta.dirname
const library = `${folder}/combobox`
const { name, exports, peerDependencies } = JSON.parse(readFileSync(`${library}/package.json`, 'utf8'))

// A peer stays outside the package, so that the library and its host share one copy of brooklet.
buildSync({
  entryPoints: [`${library}/index.ts`],
  outfile: `${library}/${exports}`,
  external: Object.keys(peerDependencies),
  tsconfigRaw: {},
  bundle: true,
  format: 'esm',
})

const alias = {
  [name]: `${library}/${exports}`,
  ...Object.fromEntries(
    ['', '/react', '/vue', '/svelte'].map(entry => [
      `brooklet${entry}`,
      `${folder}/../../dist${entry || '/index'}.js`,
    ]),
  ),
}
const files = {
  '/': ['text/html', readFileSync(`${folder}/page/index.html`, 'utf8')],
  '/app.js': ['text/javascript', await bundleComponents(`${folder}/page/app.ts`, { alias, minify: true })],
}
const teas = [
  'Assam',
  'Ceylon',
  'Chamomile',
  'Darjeeling',
  'Earl Grey',
  'Genmaicha',
  'Gunpowder',
  'Matcha',
  'Oolong',
  'Sencha',
]

async function answer({ pathname, searchParams }) {
  if (pathname !== '/teas') return files[pathname]
  const text = searchParams.get('text')?.toLowerCase() ?? ''
  await pause(100)
  return ['application/json', JSON.stringify(teas.filter(tea => tea.toLowerCase().includes(text)))]
}

const server = createServer(async (request, response) => {
  const [type = 'text/plain', body] = (await answer(new URL(request.url, 'http://localhost'))) ?? []
  response.writeHead(body ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body)
})
listen(server, 4175)
