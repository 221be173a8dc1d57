import { exportsOf } from './docComments.js'
import { entryFiles, entryFolders } from './entries.js'
import { essentials, fromUrxAndXstream } from './vocabulary.js'

const block = (language, text) => (text ? `\`\`\`${language}\n${text}\n\`\`\`` : '')

const describe = ({ name, ownName, signatures, summary, timeline, example, entry }, exported) =>
  name !== ownName && exported.some(other => other.name === ownName)
    ? [`### ${name}`, `Another name for \`${ownName}\`.`]
    : [
        `### ${name}`,
        entry && `From \`${entry}\`.`,
        block('text', signatures.join('\n')),
        summary,
        block('timeline', timeline),
        block('ts', example),
      ]

const [FIRST, LAST] = ['Essentials', 'For urx and xstream']

const openings = {
  [FIRST]: 'One function for each job, as [getting started](getting-started.md) teaches them.',
  [LAST]:
    'These ease a [move](migration.md) from those libraries, and are here to stay. New code has no need of them.',
}

/** The sections of the main entry. An export goes into the first that fits it. */
const sections = {
  [LAST]: ({ name }) => fromUrxAndXstream.includes(name),
  Types: ({ isType }) => isType,
  Operators: ({ file }) => file.includes('pipe/operators/'),
  Sources: ({ file }) => /emitter\/sources\/|pipe\/(defer|timer)/.test(file),
  Transformers: ({ file }) => file.includes('transformers/'),
  State: ({ file }) => file.includes('state/'),
  Systems: ({ file }) => file.includes('system/'),
  Bridges: ({ file }) => file.includes('interop/'),
  Core: () => true,
}
const order = ['Core', 'State', 'Sources', 'Operators', 'Transformers', 'Systems', 'Bridges', 'Types']

const sectionOf = exported => Object.keys(sections).find(title => sections[title](exported))
const byName = (a, b) => a.name.localeCompare(b.name, 'en')

/** Markdown numbers the anchor of a heading that repeats, so ask for them in the order of the page. */
function anchors() {
  const counts = new Map()
  return heading => {
    const slug = heading.toLowerCase().replace('/', '').replaceAll(' ', '-')
    const count = counts.get(slug) ?? 0
    counts.set(slug, count + 1)
    return `[${heading}](#${slug}${count ? `-${count}` : ''})`
  }
}

/** The text of docs/reference.md, made from the doc comments. */
export function reference() {
  const [main, ...others] = exportsOf('src/index.ts', ...Object.values(entryFiles))
  const entries = Object.entries(entryFolders).map(([name, folder], index) => ({
    title: `brooklet/${name}`,
    members: others[index].filter(({ file }) => file.includes(folder)),
    shared: others[index].filter(({ file }) => !file.includes(folder)),
  }))
  const all = [
    ...main,
    ...entries.flatMap(({ title, members }) => members.map(each => ({ ...each, entry: title }))),
  ]
  const first = essentials.map(name => all.find(each => each.name === name))
  const isFirst = ({ name, file }) => first.some(each => each.name === name && each.file === file)
  const section = title => ({ title, members: main.filter(each => sectionOf(each) === title) })
  const groups = [
    { title: FIRST, members: first },
    ...[...order.map(section), ...entries, section(LAST)].map(group => ({
      ...group,
      members: group.members.filter(each => !isFirst(each)).sort(byName),
    })),
  ]
  const link = anchors()
  const contents = groups.map(
    ({ title, members }) => `- **${link(title)}:** ${members.map(({ name }) => link(name)).join(', ')}`,
  )
  const body = groups.flatMap(({ title, members, shared }) => [
    `## ${title}`,
    openings[title],
    shared?.length &&
      `From the main entry it also has ${shared
        .sort(byName)
        .map(({ name }) => `\`${name}\``)
        .join(', ')}.`,
    ...members.flatMap(each => describe(each, [...members, ...(shared ?? main)])),
    title === 'Sources' && '![The 28 easings of tween](easings.svg)',
  ])
  return `<!-- Written by \`npm run docs\` from the doc comments in src. Edit those. -->

# Reference

Every export. A name comes from \`'brooklet'\` unless it or its section names another entry. Examples leave out their
imports; in those of fp-ts, \`E\` is \`brooklet/fp-ts\`. To find an operator by its purpose, see
[which operator](which-operator.md).

In a timeline each character is 10 ms: \`-\` is nothing, \`|\` completion and \`#\` an error. Events in brackets
happen at the same moment, and a letter stands for a value that its legend gives. Type parameters with the default
\`never\`, and the types \`Hint\`, \`Hinted\`, \`Annotated\` and \`Like\`, only steer inference: leave them to it.

${contents.join('\n')}

${body.filter(Boolean).join('\n\n')}
`
}
