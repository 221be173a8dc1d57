// `npm run compare -- <revision> [programs] [seed]` plays the same random programs on a git revision and on
// the working tree. It fails with the smallest program that it can find whose results differ.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { play } from './play.js'
import { programs } from './programs.js'

const [revision = 'HEAD', count = 20_000, seed = 1] = process.argv.slice(2)
const root = join(import.meta.dirname, '../..')

/** Returns what loads the main entry afresh, so that no program inherits another's state. */
function build(folder) {
  const [{ text }] = buildSync({
    entryPoints: [join(folder, 'src/index.ts')],
    bundle: true,
    format: 'cjs',
    write: false,
  }).outputFiles
  const run = new Function('module', text)
  return () => {
    const module = {}
    run(module)
    return module.exports
  }
}

function buildRevision() {
  const folder = mkdtempSync(join(tmpdir(), 'brooklet-'))
  try {
    const input = execFileSync('git', ['archive', revision, 'src', 'tsconfig.json'], {
      cwd: root,
      maxBuffer: Infinity,
    })
    execFileSync('tar', ['-x'], { cwd: folder, input })
    return build(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const loaders = [buildRevision(), build(root)]
const logsOf = program => loaders.map(load => play(load(), program))
const agrees = program => new Set(logsOf(program).map(String)).size === 1
const { failed, counterexample, numRuns } = fc.check(fc.property(programs, agrees), {
  numRuns: Number(count),
  seed: Number(seed),
})

if (failed) {
  const [before, now] = logsOf(counterexample[0])
  console.log(`Program ${numRuns} differs: ${JSON.stringify(counterexample[0])}\n`)
  console.log(`${revision}: ${before.join(', ')}\n\nthe working tree: ${now.join(', ')}`)
  process.exitCode = 1
} else console.log(`${numRuns} programs agree with ${revision}.`)
