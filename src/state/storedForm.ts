// The format that `persist` writes. Every later release must go on reading it: docs/state.md.

const FORMAT = 1

export interface Stored {
  version: number
  value: unknown
}

export const encode = ({ version, value }: Stored): string =>
  JSON.stringify({ brooklet: FORMAT, version, value })

/** Any JSON without the format mark is the application's own from before, and counts as version 0. */
export function decode(text: string): Stored {
  const json: unknown = JSON.parse(text)
  const { brooklet: format, version, value } = Object(json) as Record<string, unknown>
  if (typeof format !== 'number' || !Object.hasOwn(json as object, 'version'))
    return { version: 0, value: json }
  if (format !== FORMAT) throw new RangeError(`persist: expected stored format ${FORMAT}, got ${format}`)
  if (!Number.isInteger(version) || (version as number) < 0)
    throw new TypeError('persist: the stored version is damaged')
  return { version: version as number, value }
}
