import { readFileSync, writeFileSync } from 'node:fs'

export const isSaving = process.argv.includes('--save')
export const docsFile = name => new URL(`../docs/${name}`, import.meta.url)

export const number = value => (value === undefined ? '' : value.toLocaleString('en'))

export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map(row => row[column].length)))
  const line = cells =>
    `| ${cells.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))).join(' | ')} |`
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'))
  return [head, rule, ...rows].map(line).join('\n')
}

/** Prints a result. With `--save`, also puts it between its markers in the performance page. */
export function report(name, text) {
  console.log(`${text}\n`)
  if (!isSaving) return
  const page = docsFile('performance.md')
  const section = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`)
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(section, (_, start, end) => `${start}\n\n${text}\n\n${end}`),
  )
}

export const geometricMean = values =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

export const times = ratio => `${ratio.toFixed(2)}×`
