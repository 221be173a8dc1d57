import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { compile } from '../support/compile'
import { execute, root, temporaryProject, tool } from './project'

const project = temporaryProject()
const [withPeers, fromGit, repository] = [temporaryProject(), temporaryProject(), temporaryProject()]
let tarball

const runPipe = `
  const source = stream()
  subscribe(pipe(source, map(n => n + 2), map(n => n * 2)), n => console.log(String(n)))
  publish(source, 2)`
const names = '{ map, pipe, publish, stream, subscribe }'

const mixedDiamond = `
  const n = imported.statefulStream(2)
  const tenfold = required.derive([imported.derive([n], n => n * 2)], n => n * 5)
  required.subscribe(imported.combineLatest(n, tenfold), pair => console.log(String(pair)))
  required.publish(n, 3)`

beforeAll(() => {
  execute(root, 'npm', 'pack', '--pack-destination', project.path)
  tarball = join(
    project.path,
    readdirSync(project.path).find(name => name.endsWith('.tgz')),
  )
  project.install(tarball)
})

test('publint and attw find nothing wrong', () => {
  expect(execute(root, tool('publint'), '--strict', tarball)).toMatch('All good')
  expect(execute(root, tool('attw'), '--no-definitely-typed', tarball)).toMatch('No problems found')
})

test('it installs nothing but itself', () => {
  expect(readdirSync(join(project.path, 'node_modules')).filter(name => name[0] !== '.')).toEqual([
    'brooklet',
  ])
})

test('a pipe runs under import and under require', () => {
  expect(project.node('a.mjs', `import ${names} from 'brooklet'${runPipe}`)).toBe('8')
  expect(project.node('a.cjs', `const ${names} = require('brooklet')${runPipe}`)).toBe('8')
})

test('import and require share one kernel, in Node and in a bundle', () => {
  const inNode = `import('brooklet').then(imported => { const required = require('brooklet')${mixedDiamond} })`
  expect(project.node('mixed.cjs', inNode)).toBe('2,20\n3,30')
  const contents = `import * as imported from 'brooklet'; const required = require('brooklet')${mixedDiamond}`
  for (const conditions of [undefined, [], ['worker']]) {
    const [bundle] = buildSync({
      stdin: { contents, resolveDir: project.path },
      bundle: true,
      write: false,
      conditions,
    }).outputFiles
    expect(project.node('bundle.cjs', bundle.text)).toBe('2,20\n3,30')
  }
})

describe('with the optional peers beside it', () => {
  beforeAll(() => {
    withPeers.install(tarball)
    for (const peer of ['fp-ts', 'react', 'vue', 'svelte', '@types', 'rxjs', 'xstream', '@dagrejs']) {
      symlinkSync(join(root, 'node_modules', peer), join(withPeers.path, 'node_modules', peer))
    }
  })

  test.each([
    ['query', 'query'],
    ['offline', 'outbox'],
    ['vue', 'useValue'],
    ['react', 'useValue'],
    ['fp-ts', 'fromOption'],
    ['testing', 'record'],
    ['urx', 'tap'],
    ['inspect', 'trace'],
  ])('brooklet/%s gives the same functions under import and require', (entry, name) => {
    const script = `import('brooklet/${entry}').then(({ ${name} }) => console.log(typeof ${name}, String(${name} === require('brooklet/${entry}').${name})))`
    expect(withPeers.node('entry.cjs', script)).toBe('function true')
  })

  test("the panel draws its graph under Jest's CommonJS", () => {
    withPeers.write(
      'panel.test.js',
      `const { derive, statefulStream } = require('brooklet')
       test('draws', async () => {
         const n = statefulStream(1)
         const remove = require('brooklet/inspect').mountInspector(document.body, { n, twice: derive([n], n => n * 2) })
         await new Promise(resolve => setTimeout(resolve))
         const titles = document.body.firstChild.shadowRoot.querySelectorAll('.title')
         remove()
         expect(Array.from(titles, title => title.textContent)).toEqual(['n', 'twice'])
       })`,
    )
    const environment = join(root, 'node_modules/jest-environment-jsdom')
    expect(JSON.parse(withPeers.run(tool('jest'), '--json', '--env', environment)).numPassedTests).toBe(1)
  })

  test.each(['mts', 'cts'])("every entry's declarations work from a .%s file", extension => {
    const file = withPeers.write(
      `entries.${extension}`,
      `import { sequenceT } from 'fp-ts/lib/Apply.js'
       import { statefulStream } from 'brooklet'
       import { Apply } from 'brooklet/fp-ts'
       import { useValue } from 'brooklet/react'
       import { record } from 'brooklet/testing'
       import { duc } from 'brooklet/urx'
       import { graphOf } from 'brooklet/inspect'
       export const size: number = graphOf(statefulStream(1)).nodes.length
       export const pairs: readonly [number][] = record(sequenceT(Apply)(duc(statefulStream(1)))).values
       export const read = (): number => useValue(statefulStream(1))`,
    )
    const compilerOptions = { strict: true, noEmit: true, module: 'node16', types: [] }
    withPeers.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }))
    expect(compile(withPeers.path)).toEqual({ status: 0, output: '' })
  })

  test.each([
    ['rxjs', 'xstream'],
    ['xstream', 'rxjs'],
  ])('observables go both ways when %s loads before %s', (first, second) => {
    const script = `
      const b = require('brooklet')
      const ours = b.toObservable(b.of('ours'))
      require('${first}'); require('${second}')
      const [rx, xs] = [require('rxjs'), require('xstream').default]
      for (const from of [rx.from, xs.from]) from(ours).subscribe({ next: console.log })
      for (const theirs of [rx.of('rxjs'), xs.of('xstream')]) b.subscribe(b.fromObservable(theirs), console.log)`
    expect(withPeers.node('order.cjs', script)).toBe('ours\nours\nrxjs\nxstream')
  })
})

test('`using` compiles and ends a subscription', () => {
  const file = project.write(
    'using.mts',
    `import { publish, stream, subscribe } from 'brooklet'
     const source = stream<string>()
     {
       using stop = subscribe(source, console.log)
       publish(source, 'inside')
     }
     publish(source, 'outside')`,
  )
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'node16',
    lib: ['ESNext', 'DOM'],
    types: [],
  }
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [file] }))
  expect(compile(project.path)).toEqual({ status: 0, output: '' })
  expect(project.run(process.execPath, 'using.mjs')).toBe('inside')
})

test('the drivers example writes its file, and ends by itself', () => {
  expect(execute(root, process.execPath, 'examples/drivers.js').split('\n').at(-1)).toBe(
    'The file holds: tick 0, tick 1, tick 2',
  )
})

test('importing it changes no global and starts no timer', () => {
  const script = `
    const state = () => String([globalThis, Symbol].map(Reflect.ownKeys).flat().map(String))
    const before = state()
    require('brooklet')
    console.log(String([state() === before, process.getActiveResourcesInfo().includes('Timeout')]))`
  expect(project.node('quiet.cjs', script)).toBe('true,false')
})

test('Jest loads it in its default mode', () => {
  project.write(
    'default.test.js',
    `const b = require('brooklet'); test('reads', () => expect(b.getValue(b.statefulStream(1))).toBe(1))`,
  )
  expect(JSON.parse(project.run(tool('jest'), '--json')).numPassedTests).toBe(1)
})

test('the declarations need no DOM, Node or disposable types, and agree between import and require', () => {
  project.write(
    'made.cts',
    `import { statefulStream } from 'brooklet'; export const count = statefulStream(1)`,
  )
  project.write(
    'used.mts',
    `import { subscribe, type Unsubscribe } from 'brooklet'; import { count } from './made.cjs'
     export const stops: Unsubscribe[] = [subscribe(count, n => n.toFixed()), () => {}]`,
  )
  const compilerOptions = { strict: true, noEmit: true, module: 'node16', lib: ['ES2020'], types: [] }
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['used.mts'] }))
  expect(compile(project.path)).toEqual({ status: 0, output: '' })
})

test('the declarations hold no `any`', () => {
  const dist = join(project.path, 'node_modules/brooklet/dist')
  const declarations = readdirSync(dist, { recursive: true }).filter(name => name.endsWith('.d.cts'))
  expect(declarations).toContain('index.d.cts')
  for (const name of declarations) {
    expect(readFileSync(join(dist, name), 'utf8').replace(/\/\*[^]*?\*\//g, '')).not.toMatch(/\bany\b/)
  }
})

test.each(['a.mjs', 'a.cjs'])('source maps lead from %s to the sources, which they hold', file => {
  const load = file === 'a.mjs' ? "import * as b from 'brooklet'" : "const b = require('brooklet')"
  project.write(file, `${load}; b.subscribe(b.of(1), () => console.log(new Error().stack))`)
  expect(project.run(process.execPath, '--enable-source-maps', file)).toMatch(
    /src\/kernel\/delivery\/sink\.ts:\d+/,
  )
  const map = JSON.parse(
    readFileSync(join(project.path, 'node_modules/brooklet/dist/modules/kernel/delivery/hub.js.map')),
  )
  expect([map.sourcesContent[0].includes('_backlog'), map.names.includes('_backlog')]).toEqual([true, true])
})

test('the inspector works without its layout library, under Node and in a bundle', () => {
  const contents = `import { statefulStream } from 'brooklet'; import { label, mountInspector } from 'brooklet/inspect'
    console.log(label(statefulStream(7), 'count'), typeof mountInspector)`
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: project.path },
    bundle: true,
    write: false,
  }).outputFiles
  for (const text of [contents, bundle.text])
    expect(project.node('label.mjs', text)).toBe('count (statefulStream) = 7 function')
})

test("the README's links work in the package", () => {
  const installed = join(project.path, 'node_modules/brooklet')
  const pages = [
    'README.md',
    ...readdirSync(join(installed, 'docs'))
      .filter(name => name.endsWith('.md'))
      .map(name => `docs/${name}`),
  ]
  const targets = pages.flatMap(page =>
    Array.from(
      readFileSync(join(installed, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ([, target]) => join(installed, page, '..', target),
    ),
  )
  expect(targets.length).toBeGreaterThan(20)
  expect(targets.filter(target => !existsSync(target))).toEqual([])
})

test('npm start prints the cart', () => {
  expect(execute(root, 'npm', 'start').match(/\$[\d.]+/g)).toEqual(['$0.00', '$17.00', '$54.00'])
})

test('it installs from a git repository', () => {
  // A copy, so that changes which are not committed yet are tested too.
  const files = execute(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').split('\n')
  for (const file of files.filter(file => existsSync(join(root, file))))
    cpSync(join(root, file), join(repository.path, file))
  repository.run('git', 'init')
  repository.run('git', 'add', '.')
  repository.run(
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Copy',
  )
  fromGit.install(`git+file://${repository.path}`)
  expect(fromGit.node('a.mjs', `import ${names} from 'brooklet'${runPipe}`)).toBe('8')
})

test.each(['5.4', '7.1'])('callbacks and defaults keep their literals on TypeScript %s', version => {
  project.install(`typescript@${version}`)
  const files = ['literals.ts', 'changes.ts', 'streams.ts']
  for (const name of [...files, 'typeOf.ts'])
    cpSync(join(root, 'test/types', name), join(withPeers.path, name))
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'ES2022',
    module: 'preserve',
    skipLibCheck: true,
    types: [],
  }
  withPeers.write('tsconfig.json', JSON.stringify({ compilerOptions, files }))
  expect(withPeers.run(join(project.path, 'node_modules/.bin/tsc'))).toBe('')
})

test("marbles work under Vitest's fake timers", () => {
  project.write(
    'marbles.spec.mjs',
    `import { debounceTime, pipe } from 'brooklet'
     import { marbles } from 'brooklet/testing'
     test('debounces', () => {
       vi.useFakeTimers()
       const clock = { advance: ms => vi.advanceTimersByTime(ms), pending: () => vi.getTimerCount() }
       const play = expected => () => marbles(clock, ({ cold, expectEmitter }) => expectEmitter(pipe(cold('a-b 1s |'), debounceTime(50))).toBe(expected))
       expect(play('52ms b 950ms |')).not.toThrow()
       expect(play('53ms b 949ms |')).toThrow('The timelines differ')
     })`,
  )
  expect(project.run('env', 'NO_COLOR=1', tool('vitest'), 'run', '--globals', 'marbles.spec.mjs')).toMatch(
    /Tests +1 passed/,
  )
})
