import {
  derive,
  pipe,
  scan,
  statefulStreamFromEmitter,
} from 'brooklet'
import { apply, start } from '../history.js'

export function palette(edits) {
  const history = statefulStreamFromEmitter(
    pipe(edits, scan(apply, start)),
    start,
  )
  const colours = derive([history], h => h.now)
  return {
    colours,
    blend: derive([colours], all =>
      all.length > 1
        ? `linear-gradient(90deg, ${all})`
        : all[0],
    ),
    canUndo: derive([history], h => h.past.length > 0),
    canRedo: derive([history], h => h.future.length > 0),
  }
}
