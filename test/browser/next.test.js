import { spawn } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { execute, root, temporaryProject } from '../package/project'
import { useChromium } from './chromium'

const project = temporaryProject()
const newPage = useChromium()
const next = join(project.path, 'node_modules/next/dist/bin/next')
const settings = ['NEXT_TELEMETRY_DISABLED=1', 'NODE_ENV=production', process.execPath, next]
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
  project.write(
    'app/changed/Change.tsx',
    `'use client'
     import { useState } from 'react'
     import { prime } from 'brooklet/query'
     import { useSystem } from 'brooklet/react'
     import { mailbox } from '../inbox/mailbox'
     export function Change() {
       const { messages } = useSystem(mailbox)
       useState(() => typeof window !== 'undefined' && prime(messages(), { subjects: ['Changed'], readId: '' }))
       return null
     }`,
  )
  project.write(
    'app/changed/page.tsx',
    readFileSync(join(project.path, 'app/inbox/page.tsx'), 'utf8')
      .replaceAll("'./", "'../inbox/")
      .replace('<Inbox />', '<Change /><Inbox />')
      .concat("import { Change } from './Change'"),
  )
  execute(root, 'npm', 'pack', '--pack-destination', project.path)
  project.install(`./${readdirSync(project.path).find(name => name.endsWith('.tgz'))}`)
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

test('concurrent requests each get their own messages, read once', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `user${index}x`)
  const pages = await Promise.all(names.map(name => html(`/inbox?name=${name}`)))
  const distinct = (page, pattern) => [...new Set(page.match(pattern))]
  expect(pages.map(page => distinct(page, /user\d+x/g))).toEqual(names.map(name => [name]))
  for (const page of pages) {
    expect(page).toMatch('<li>Welcome, user')
    expect(distinct(page, /\w{8}(-\w{4}){3}-\w{12}/g)).toHaveLength(1)
  }
})

test.each([
  ['inbox', 'Welcome, member'],
  ['changed', 'Changed'],
])('the page /%s hydrates with no mismatch and no request, and can refresh', async (path, subject) => {
  const [page, requests] = [await newPage(), []]
  page.on('request', request => request.url().includes('/api/') && requests.push(request))
  await page.goto(`${address}/${path}?name=member`, { waitUntil: 'networkidle' })
  expect([await page.getByRole('listitem').first().textContent(), requests]).toEqual([subject, []])
  await Promise.all([page.waitForResponse('**/api/messages*'), page.getByRole('button').click()])
  await page.getByText('Welcome, member').waitFor()
})

test('the example also builds with cacheComponents', () => {
  project.write('next.config.mjs', "export default { cacheComponents: true, distDir: '.next-cached' }")
  expect(project.run('env', ...settings, 'build')).toMatch('Partial Prerender')
})
