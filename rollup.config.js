import { rmSync } from 'node:fs'
import typescript from '@rollup/plugin-typescript'
import { buildSync, transformSync } from 'esbuild'
import { dts } from 'rollup-plugin-dts'
import { commonImports } from './scripts/commonImports.js'
import { entryFiles } from './scripts/entries.js'

const input = { index: 'src/index.ts', ...entryFiles }
const external = /^(react|vue|svelte|fp-ts|@dagrejs\/dagre)(\/|$)/

const mangleProps = /^_[a-z]/

/** Hands out the short names to the commonest imports first, which thus get the shortest. */
function firstNames() {
  // `_tag` belongs to fp-ts.
  let mangleCache = { _tag: false }
  for (const names of Object.values(commonImports)) {
    const stdin = { contents: `export { ${names} } from './src/index.ts'`, resolveDir: '.' }
    const [bundle] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles
    mangleCache = transformSync(bundle.text, { minify: true, mangleProps, mangleCache }).mangleCache
  }
  return mangleCache
}

/** Shortens the `_internal` property names, which an application's minifier has to leave alone. */
function shortenInternalNames() {
  let mangleCache = firstNames()
  return {
    name: 'shorten-internal-names',
    renderChunk(code, chunk) {
      const result = transformSync(code, {
        mangleProps,
        mangleCache,
        sourcemap: true,
        sourcefile: chunk.fileName,
      })
      mangleCache = result.mangleCache
      return { code: result.code, map: result.map }
    },
  }
}

/** Writes an ES module for each entry that only re-exports the CommonJS one, so both share its state. */
function reexport(extension, exportList, banner = () => '') {
  return {
    name: 'reexport-commonjs',
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle).filter(file => file.isEntry)) {
        const source = `${banner(chunk)}export ${exportList(chunk)} from './${chunk.name}.cjs'\n`
        this.emitFile({ type: 'asset', fileName: chunk.name + extension, source })
      }
    },
  }
}

/** Jest's CommonJS has no `import()`. A plain `require` also stays inside the `try` that makes it optional. */
const requireInPlace = {
  name: 'require-in-place',
  renderDynamicImport: () => ({ left: 'require(', right: ')' }),
}

const output = (format, extension, options) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `chunks/[name]-[hash]${extension}`,
  generatedCode: 'es2015',
  // Without the mark, a compiled `import *` gains a `default` that the ES build lacks.
  esModule: true,
  hoistTransitiveImports: false,
  ...options,
})

const withCode = { sourcemap: true, banner: chunk => (chunk.name === 'react' ? "'use client';" : '') }

/** A file for each module, since webpack drops a whole unused file more surely than unused classes in one. */
const forBundlers = {
  ...withCode,
  preserveModules: true,
  preserveModulesRoot: 'src',
  entryFileNames: chunk => (chunk.name in input ? '[name].js' : 'modules/[name].js'),
}

/** One chunk, since a CommonJS file reaches another's variables through slower property reads. */
const manualChunks = id =>
  /src\/(support|kernel|emitter|pipe|transformers|state|system)\//.test(id) ? 'core' : undefined

const minify = {
  name: 'minify',
  renderChunk: (code, { fileName }) =>
    transformSync(code, { minify: true, format: 'esm', sourcemap: true, sourcefile: fileName }),
}

/** Few files, since a page finds out about each only when the one that imports it has loaded. */
function browserChunks(id) {
  if (id.includes('src/interop/')) return 'core'
  if (id.includes('src/adapters/shared/')) return 'hooks'
  return /src\/query\/\w+\//.test(id) ? 'cache' : manualChunks(id)
}

/** For a page with no bundler. Every entry imports the one `core.js`, and so they share a kernel. */
const forBrowsers = {
  entryFileNames: 'browser/[name].js',
  chunkFileNames: 'browser/[name].js',
  sourcemap: true,
  manualChunks: browserChunks,
  plugins: [minify],
}

rmSync('dist', { recursive: true, force: true })

export default [
  {
    input,
    external,
    plugins: [
      typescript({
        noEmit: false,
        rootDir: 'src',
        outDir: 'dist',
        noEmitOnError: true,
        sourceMap: true,
        inlineSources: true,
      }),
      shortenInternalNames(),
    ],
    output: [
      output('es', '.js', forBundlers),
      output('es', '.js', forBrowsers),
      output('cjs', '.cjs', {
        ...withCode,
        manualChunks,
        plugins: [
          requireInPlace,
          reexport('.node.js', chunk => `{ ${chunk.exports.join(', ')} }`, withCode.banner),
        ],
      }),
    ],
  },
  {
    input,
    external,
    plugins: [dts()],
    output: output('es', '.d.cts', { manualChunks, plugins: [reexport('.d.ts', () => '*')] }),
  },
]
