import { system } from 'brooklet'
import { drag } from './pipes/drag'
import { palette } from './pipes/palette'
import { search } from './pipes/search'

/** The state of all three parts. */
export const paintBox = system(() => ({ ...search(), ...palette(), ...drag() }))
