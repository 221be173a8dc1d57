import {
  combineLatest,
  debounceTime,
  map,
  of,
  pipe,
  replaceError,
  retry,
  startWith,
  switchMap,
} from 'brooklet'
import { request } from '../request.js'

const answers = query =>
  pipe(
    retry(request(query), { count: 2, delay: 200 }),
    map(colours => ({ colours, text: query.text })),
    replaceError(error => of({ error })),
    startWith({ isLoading: true }),
  )

export const search = (text, mood) =>
  pipe(
    combineLatest({ text, mood }),
    debounceTime(250),
    switchMap(answers), // aborts the one before
  )
