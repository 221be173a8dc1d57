// Gathers every example of the README, the docs and the doc comments, each as a whole module.
import { readdirSync, readFileSync } from 'node:fs'
import { exportsOf } from '../../scripts/docComments'
import { entryFiles, entryFolders } from '../../scripts/entries'

const [main, ...others] = exportsOf('src/index.ts', ...Object.values(entryFiles))

export const entries = {
  brooklet: main,
  ...Object.fromEntries(Object.keys(entryFiles).map((name, index) => [`brooklet/${name}`, others[index]])),
}
export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter(name => name.endsWith('.md'))
    .map(name => `docs/${name}`),
]

const fpImports = `
  import * as E from 'brooklet/fp-ts'
  import { sequenceT } from 'fp-ts/Apply'
  import * as A from 'fp-ts/Array'
  import { left, right } from 'fp-ts/Either'
  import { pipe } from 'fp-ts/function'
  import { concatAll } from 'fp-ts/Monoid'
  import * as N from 'fp-ts/number'
  import * as O from 'fp-ts/Option'`

/** A doc comment's example leaves out its imports: it may use its own entry and the main one. */
function importsFor(entry) {
  const own = entry === 'brooklet/fp-ts' ? ['pipe'] : entries[entry].map(({ name }) => name)
  const queries =
    entry === 'brooklet/offline' ? `import { mutation, preload, query } from 'brooklet/query'\n` : ''
  const rest = main.map(({ name }) => name).filter(name => !own.includes(name))
  return `${queries}${entry === 'brooklet/fp-ts' ? fpImports : `import { ${own} } from '${entry}'`}\nimport { ${rest} } from 'brooklet'`
}

function example(title, code, entry = 'brooklet') {
  const imports = /^import [^]*?'$/gm
  const head = code.match(imports)?.join('\n') ?? importsFor(entry)
  return {
    title,
    isJsx: /<\/|\/>/.test(code),
    source: `${head}\nexport default async () => {\n${code.replace(imports, '')}\n}`,
    logs: Array.from(code.matchAll(/\/\/ logs (.*)/g), ([, text]) => text).join(', '),
  }
}

// The examples of the reference are those of the doc comments.
const inPages = pages
  .filter(page => page !== 'docs/reference.md')
  .flatMap(page =>
    Array.from(readFileSync(page, 'utf8').matchAll(/^```[jt]sx?\n([^]*?)^```/gm), ([, code], index) =>
      example(`${page}, example ${index + 1}`, code),
    ),
  )

const inComments = Object.entries(entries).flatMap(([entry, exported]) =>
  exported
    .filter(({ file }) => entry === 'brooklet' || file.includes(entryFolders[entry.split('/')[1]]))
    .map(each => example(`${each.name} of ${entry}`, each.example, entry)),
)

export const examples = [...inPages, ...inComments]
