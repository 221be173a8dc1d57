// Each turns a module's text into a minified bundle, as an application's production build would.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { buildSync, transformSync } from 'esbuild'
import { rollup } from 'rollup'
import webpack from 'webpack'

const built = name => fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url))
const entries = {
  'brooklet/react': built('react'),
  'brooklet/query': built('query'),
  'brooklet/offline': built('offline'),
  'brooklet/vue': built('vue'),
  'brooklet/svelte': built('svelte'),
  brooklet: built('index'),
}
const external = ['react', 'vue', 'svelte', 'svelte/store', 'svelte/reactivity']

/** A bundle has no use for `'use client'`. */
const onwarn = (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning)

export const bundlers = {
  esbuild(contents) {
    const stdin = { contents, resolveDir: import.meta.dirname }
    return buildSync({ stdin, bundle: true, minify: true, format: 'esm', external, write: false })
      .outputFiles[0].text
  },

  async Rollup(code) {
    const entry = {
      resolveId: id => ({ entry: id, ...entries })[id],
      load: id => (id === 'entry' ? code : null),
    }
    const { output } = await (
      await rollup({ input: 'entry', external, plugins: [entry], onwarn })
    ).generate({ format: 'es' })
    return transformSync(output[0].code, { minify: true, format: 'esm' }).code
  },

  async webpack(code) {
    const path = mkdtempSync(join(tmpdir(), 'brooklet-'))
    try {
      const stats = await promisify(webpack)({
        mode: 'production',
        entry: `data:text/javascript,${encodeURIComponent(code)}`,
        resolve: { alias: entries },
        externals: external,
        experiments: { outputModule: true },
        output: { path, filename: 'bundle.js', library: { type: 'module' } },
      })
      if (stats.hasErrors()) throw new Error(stats.toString())
      return readFileSync(join(path, 'bundle.js'), 'utf8')
    } finally {
      rmSync(path, { recursive: true })
    }
  },
}
