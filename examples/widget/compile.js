// Bundles a page or a server whose components are written for Vue and Svelte.
import { readFileSync } from 'node:fs'
import { build } from 'esbuild'
import { compile } from 'svelte/compiler'
import { compileScript, parse } from 'vue/compiler-sfc'

const components = isServer => ({
  name: 'components',
  setup({ onLoad }) {
    onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, 'utf8'), {
        filename: path,
        generate: isServer ? 'server' : 'client',
      }).js.code,
    }))
    onLoad({ filter: /\.vue$/ }, ({ path }) => {
      const { descriptor } = parse(readFileSync(path, 'utf8'), { filename: path })
      const templateOptions = { ssr: isServer }
      return {
        contents: compileScript(descriptor, { id: path, inlineTemplate: true, templateOptions }).content,
        loader: 'ts',
      }
    })
  },
})

export async function bundleComponents(file, options = {}) {
  const flags = ['__VUE_OPTIONS_API__', '__VUE_PROD_DEVTOOLS__', '__VUE_PROD_HYDRATION_MISMATCH_DETAILS__']
  const { outputFiles } = await build({
    entryPoints: [file],
    jsx: 'automatic',
    // Not the folder's own, whose paths lead to the source: an example runs the built package.
    tsconfigRaw: {},
    bundle: true,
    write: false,
    define: Object.fromEntries(flags.map(flag => [flag, 'false'])),
    plugins: [components(options.platform === 'node')],
    ...options,
  })
  return outputFiles[0].text
}
