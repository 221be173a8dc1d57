import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

export const root = resolve(__dirname, '../..')
export const tool = name => join(root, 'node_modules/.bin', name)

/** Runs a command, and returns what it printed. Throws that if it fails. */
export function execute(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`)
  return stdout.trim()
}

/** An empty npm project outside the checkout, removed after the tests of the file. */
export function temporaryProject() {
  const path = mkdtempSync(join(tmpdir(), 'brooklet-'))
  afterAll(() => rmSync(path, { recursive: true, force: true }))
  const write = (name, text) => {
    mkdirSync(dirname(join(path, name)), { recursive: true })
    writeFileSync(join(path, name), text)
    return name
  }
  write('package.json', '{ "private": true }')
  const run = (command, ...args) => execute(path, command, ...args)
  return {
    path,
    write,
    run,
    install: (...packages) =>
      run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages),
    node: (name, text) => run(process.execPath, write(name, text)),
  }
}
