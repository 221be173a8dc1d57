import { spawn } from 'node:child_process'
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { execute, root, temporaryProject } from '../package/project'
import { useChromium } from './chromium'

const project = temporaryProject()
const newPage = useChromium()
const next = join(project.path, 'node_modules/next/dist/bin/next')
let server
let address

beforeAll(async () => {
  cpSync(join(root, 'examples/next'), project.path, {
    recursive: true,
    filter: path => !/node_modules|\.next$/.test(path),
  })
  project.write(
    'app/direct/page.tsx',
    `import { SystemProvider } from 'brooklet/react'
     import { Visit } from '../Visit'
     import { visit } from '../VisitProvider'
     export default function Page() { return <SystemProvider spec={visit}><Visit /></SystemProvider> }`,
  )
  execute(root, 'npm', 'pack', '--pack-destination', project.path)
  project.install(`./${readdirSync(project.path).find(name => name.endsWith('.tgz'))}`)
  const settings = ['NEXT_TELEMETRY_DISABLED=1', 'NODE_ENV=production', process.execPath, next]
  project.run('env', ...settings, 'build')
  server = spawn('env', [...settings, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd: project.path,
  })
  let output = ''
  address = await new Promise((resolve, reject) => {
    server.on('exit', () => reject(new Error(output)))
    server.stdout.on(
      'data',
      text => /Ready/.test((output += text)) && resolve(output.match(/http:[\d/.:]+/)[0]),
    )
  })
})
afterAll(() => server?.kill())

const html = async path => (await fetch(address + path)).text()

test('each request renders its own state, and starts no timer', async () => {
  const pages = await Promise.all(['first', 'second'].map(name => html(`/?name=${name}`)))
  expect(pages.map(page => page.match(/<h1>(.*?)<.*<p>(.*?)</).slice(1))).toEqual([
    ['Hello, first', 'Ticks: not started'],
    ['Hello, second', 'Ticks: not started'],
  ])
})

test('a server component can import brooklet/react', async () => {
  expect(await html('/direct')).toMatch('<h1>Hello, guest</h1>')
})

test('the page hydrates with no error, and comes alive', async () => {
  const page = await newPage()
  await page.goto(`${address}/?name=member`)
  await page.getByText(/Ticks: \d/).waitFor()
  await page.getByRole('button', { name: 'Clicks: 0' }).click()
  await page.getByRole('button', { name: 'Clicks: 1' }).waitFor()
  expect(await page.getByRole('heading').textContent()).toBe('Hello, member')
})
