// What the user is looking at.
import {
  debounceTime,
  derive,
  focus,
  fromEvent,
  getValue,
  hold,
  map,
  persist,
  pipe,
  statefulStream,
} from 'brooklet'
import type { Filter } from './issues'

export const filter = statefulStream<Filter>({ text: '', status: 'open' })
persist(filter, 'tracker filter', { fillDefaults: true })

export const text = focus(filter, 'text')
export const status = focus(filter, 'status')
const calmText = hold(pipe(text, debounceTime(200)), getValue(text))
export const search = derive([calmText, status], (text, status): Filter => ({ text, status }))

const idInAddress = () => location.hash.slice(1)
export const openId = hold(pipe(fromEvent(window, 'hashchange'), map(idInAddress)), idInAddress())
