import { stream, system } from 'brooklet'
import { palette } from './pipes/palette.js'

/** The state that all three parts share. */
export const paintBox = system(() => {
  const edits = stream()
  return { edits, ...palette(edits) }
})
