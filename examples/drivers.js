// `run` with two real drivers: a clock, and a file. `main` itself touches neither.
import { appendFile, mkdtemp, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { concatMap, map, of, periodic, pipe, run, subscribe, switchMap, take } from 'brooklet'

const folder = await mkdtemp(join(tmpdir(), 'ticks-'))
const path = join(folder, 'ticks.log')

/** Takes a period, and returns ticks. */
const clock = periods => pipe(periods, switchMap(periodic))

/** Takes lines to append, and returns the file's text after each. */
const file = lines =>
  pipe(
    lines,
    concatMap(line => appendFile(path, `${line}\n`).then(() => readFile(path, 'utf8'))),
  )

/** Takes lines to print, and tidies up after the last. */
const log = lines => subscribe(lines, { next: console.log, complete: () => rm(folder, { recursive: true }) })

function main({ clock, file }) {
  return {
    clock: of(200),
    file: pipe(
      clock,
      take(3),
      map(tick => `tick ${tick}`),
    ),
    log: pipe(
      file,
      map(text => `The file holds: ${text.trim().split('\n').join(', ')}`),
    ),
  }
}

run(main, { clock, file, log })
