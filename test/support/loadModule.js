import { buildSync } from 'esbuild'

/** Loads packages that come as ES modules only, which Jest cannot require. */
export function loadModule(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    format: 'cjs',
    write: false,
  })
  const module = {}
  new Function('module', outputFiles[0].text)(module)
  return module.exports
}
