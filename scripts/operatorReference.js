import { exportsOf } from './docComments.js'

const block = (language, text) => (text ? `\`\`\`${language}\n${text}\n\`\`\`` : '')

const entry = ({ name, signatures, summary, timeline, example }) =>
  [
    `### ${name}`,
    block('text', signatures.join('\n')),
    summary,
    block('timeline', timeline),
    block('ts', example),
  ]
    .filter(Boolean)
    .join('\n\n')

const sections = {
  Operators: /pipe\/operators\//,
  Transformers: /transformers\//,
  Sources: /emitter\/sources\//,
}

/** The text of docs/operators.md, made from the doc comments. */
export function operatorReference() {
  const [exported] = exportsOf('src/index.ts')
  const functions = exported
    .filter(({ name, ownName }) => name === ownName && /^[a-z]/.test(name))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
  const groups = Object.entries(sections).map(([title, folder]) => [
    title,
    functions.filter(({ file }) => folder.test(file)),
  ])
  return `<!-- Written by \`npm run docs\` from the doc comments in src. Edit those. -->

# Operator reference

Every name comes from \`'brooklet'\`. To find one by its purpose, see [which operator](which-operator.md).

In a timeline each character is 10 ms: \`-\` is nothing, \`|\` completion and \`#\` an error. Events in brackets
happen at the same moment, and a letter stands for a value that its legend gives.

${groups.map(([title, members]) => `- **${title}:** ${members.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', ')}`).join('\n')}

${groups.map(([title, members]) => [`## ${title}`, ...members.map(entry)].join('\n\n')).join('\n\n')}

![The 28 easings of tween](easings.svg)
`
}
