import {
  catchError,
  combineLatest,
  debounceTime,
  type Emitter,
  hold,
  map,
  of,
  pipe,
  retry,
  startWith,
  statefulStream,
  switchMap,
  timeout,
} from 'brooklet'
import {
  type Query,
  request,
  type Search,
} from '../request'

const answers = (query: Query): Emitter<Search> =>
  pipe(
    request(query),
    timeout(5000),
    retry({ count: 2, delay: 200 }),
    map(colours => ({
      status: 'ready',
      colours,
      text: query.text,
    })),
    catchError(error => of({ status: 'failed', error })),
    startWith({ status: 'loading' }),
  )

export function search() {
  const text = statefulStream('')
  const mood = statefulStream('well')
  const latest = pipe(
    combineLatest({ text, mood }),
    debounceTime(250),
    switchMap(answers), // aborts the one before
  )
  const found = hold(latest, { status: 'loading' })
  return { text, mood, found }
}
