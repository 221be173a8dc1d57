/** The marks of each time unit. A bracket with no partner is a mark like any other. */
const framesOf = (diagram: string): string[][] =>
  Array.from(diagram.matchAll(/\(([^()]+)\)|[^]/gu), ([mark, group]) =>
    [...(group ?? mark)].filter(each => each !== '-'),
  )

/** Splits a diagram into its frames and its legend, which has the text of each letter, as in `a=[1,2] b="x"`. */
export function readDiagram(diagram: string): [frames: string[][], legend: Map<string, string>] {
  const [line, legend = ''] = diagram.split(/ {2}(?=\S=)(.*)/su)
  const entries = legend.matchAll(/(\S)=((?:"(?:\\.|[^"])*"|[^"])*?)(?= \S=|$)/gu)
  return [framesOf(line!), new Map(Array.from(entries, ([, mark, text]) => [mark!, text!]))]
}

/** The value that a text of a legend stands for. What is no JSON stays text. */
export function readValue(text: string): unknown {
  if (/^(undefined|NaN|-?Infinity)$/.test(text)) return text === 'undefined' ? undefined : Number(text)
  try {
    return JSON.parse(
      text.replace(/"(?:\\.|[^"])*"|([\w$]+):/g, (all, key?: string) => (key ? `"${key}":` : all)),
    )
  } catch {
    return text
  }
}
