// The advice of docs/react.md, against a real Vite server.
import { spawn } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { root, temporaryProject, tool } from '../package/project'
import { useChromium } from './chromium'

const newPage = useChromium()
const project = temporaryProject()
const [, advice] = readFileSync('docs/react.md', 'utf8').match(/## Hot reload[^]*?```ts\n([^]*?)```/)
const byDispose = advice.replace(/^import\.meta\.hot.*/m, 'import.meta.hot.dispose(() => controller.abort())')

let vite
let address
beforeAll(async () => {
  mkdirSync(join(project.path, 'node_modules'))
  symlinkSync(root, join(project.path, 'node_modules/brooklet'))
  project.write('index.html', '<script type="module" src="/main.ts"></script>')
  project.write(
    'vite.config.mjs',
    `export default { server: { fs: { allow: ${JSON.stringify(['.', root])} } } }`,
  )
  project.write('main.ts', `import './model'; import.meta.hot.accept()`)
  project.write('model.ts', '')
})
beforeEach(async () => {
  vite = spawn(tool('vite'), ['--host', '127.0.0.1', '--port', '0'], {
    cwd: project.path,
    env: { ...process.env, NO_COLOR: '1', NODE_ENV: 'development' },
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  address = await new Promise((resolve, reject) => {
    vite.stdout.on('data', text => /http\S+/.test(text) && resolve(String(text).match(/http\S+/)[0]))
    vite.on('exit', () => reject(new Error('Vite has ended')))
  })
})
afterEach(() => void vite.kill())

/** Counts the producers that run, and the listeners of `persist`. */
function countRunning() {
  const { setInterval, clearInterval, addEventListener, removeEventListener } = globalThis
  const [clocks, listeners] = [new Set(), new Set()]
  Object.assign(globalThis, {
    running: { clocks, listeners },
    states: [],
    setInterval(tick, ms) {
      const id = setInterval(tick, ms)
      if (ms === 1000) clocks.add(id)
      return id
    },
    clearInterval: id => (clocks.delete(id), clearInterval(id)),
    addEventListener: (type, ...rest) => (
      type === 'storage' && listeners.add(rest[0]),
      addEventListener(type, ...rest)
    ),
    removeEventListener: (type, ...rest) => (listeners.delete(rest[0]), removeEventListener(type, ...rest)),
  })
}

async function runningAfterThreeEdits(model) {
  const write = edit =>
    project.write(
      'model.ts',
      `${model}\nimport { publish } from 'brooklet'\nstates.push(n => publish(lastSeen, n + ${edit}))`,
    )
  const page = await newPage()
  await page.addInitScript(countRunning)
  write(0)
  const connected = page.waitForEvent('console', message => message.text().includes('connected'))
  await page.goto(address)
  await connected
  for (const edit of [1, 2, 3]) {
    // Its watcher takes edits that follow at once for one.
    await page.waitForTimeout(200)
    write(edit)
    await page.waitForFunction(count => globalThis.states.length === count, edit + 1)
  }
  return page.evaluate(async () => {
    // A producer stops a timer turn after its last subscriber.
    await new Promise(resolve => setTimeout(resolve, 10))
    const { running, states } = globalThis
    const reaches = read =>
      states.filter((publish, edit) => (publish(0.5), read().includes(`${edit}.5`))).length
    return {
      producers: running.clocks.size,
      subscribers: reaches(() => document.title),
      writers: reaches(() => localStorage.getItem('last seen')),
      listeners: running.listeners.size,
    }
  })
}

const one = { producers: 1, subscribers: 1, writers: 1, listeners: 1 }

test.each([
  ['that its importer accepts', advice],
  ['that accepts itself', `${advice}\nimport.meta.hot.accept()`],
])('after three edits of a module %s, one of each runs', async (_, model) => {
  expect(await runningAfterThreeEdits(model)).toEqual(one)
})

test('`dispose` alone would leave them all running', async () => {
  expect(await runningAfterThreeEdits(byDispose)).toMatchObject({ producers: 4, subscribers: 4, writers: 4 })
})
