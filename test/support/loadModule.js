import { execFileSync } from 'node:child_process'

/** Loads packages that come as ES modules only, which Jest cannot require. */
export function loadModule(input) {
  // The command, since esbuild's own API refuses to load under jsdom.
  const code = execFileSync('node_modules/.bin/esbuild', ['--bundle', '--format=cjs'], {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  const module = {}
  new Function('module', code)(module)
  return module.exports
}
