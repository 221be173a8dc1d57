import {
  derive,
  focus,
  persist,
  statefulStream,
} from 'brooklet'
import { start, toColours } from '../history'

export function palette() {
  const history = statefulStream(start)
  const colours = focus(history, 'now')
  persist(colours, 'palette', { parse: toColours })
  return {
    history,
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
