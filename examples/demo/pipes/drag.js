import {
  map,
  merge,
  of,
  pipe,
  switchMap,
  tween,
  withLatestFrom,
} from 'brooklet'

const springBack = ([x, y]) =>
  pipe(
    tween({
      from: 1,
      to: 0,
      duration: 900,
      ease: tween.elastic.easeOut,
    }),
    map(left => [x * left, y * left]),
  )

export const drag = (pulls, releases, position) =>
  pipe(
    merge(
      pipe(pulls, map(of)),
      pipe(
        releases,
        withLatestFrom(position),
        map(([, at]) => springBack(at)),
      ),
    ),
    switchMap(motion => motion), // a pull stops the tween
  )
