import { readFileSync, rmSync } from 'node:fs'
import typescript from '@rollup/plugin-typescript'
import { transformSync } from 'esbuild'
import { dts } from 'rollup-plugin-dts'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const adapters = Object.keys(exports)
  .filter(path => path !== '.' && path !== './package.json')
  .map(path => path.slice(2))
const input = {
  index: 'src/index.ts',
  ...Object.fromEntries(adapters.map(name => [name, `src/adapters/${name}/index.ts`])),
}
const external = /^(react|fp-ts)(\/|$)/

/** Shortens the `_internal` property names, which an application's minifier has to leave alone. */
function shortenInternalNames() {
  // `_tag` belongs to fp-ts.
  let mangleCache = { _tag: false }
  return {
    name: 'shorten-internal-names',
    renderChunk(code) {
      const result = transformSync(code, { mangleProps: /^_[a-z]/, mangleCache })
      mangleCache = result.mangleCache
      return result.code
    },
  }
}

/** Writes an ES module for each entry that only re-exports the CommonJS one, so both share its state. */
function reexport(extension, exportList) {
  return {
    name: 'reexport-commonjs',
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle).filter(file => file.isEntry)) {
        const source = `export ${exportList(chunk)} from './${chunk.name}.cjs'\n`
        this.emitFile({ type: 'asset', fileName: chunk.name + extension, source })
      }
    },
  }
}

const output = (format, extension, plugins) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `chunks/[name]-[hash]${extension}`,
  generatedCode: 'es2015',
  // Without the mark, a compiled `import *` gains a `default` that the ES build lacks.
  esModule: true,
  hoistTransitiveImports: false,
  // One chunk, since a CommonJS file reaches another's variables through slower property reads.
  manualChunks: id =>
    /src\/(kernel|emitter|pipe|transformers|state|system)\//.test(id) ? 'core' : undefined,
  plugins,
})

rmSync('dist', { recursive: true, force: true })

export default [
  {
    input,
    external,
    plugins: [
      typescript({ noEmit: false, rootDir: 'src', outDir: 'dist', noEmitOnError: true }),
      shortenInternalNames(),
    ],
    output: [
      output('es', '.js'),
      output('cjs', '.cjs', [reexport('.node.js', chunk => `{ ${chunk.exports.join(', ')} }`)]),
    ],
  },
  { input, external, plugins: [dts()], output: output('es', '.d.cts', [reexport('.d.ts', () => '*')]) },
]
