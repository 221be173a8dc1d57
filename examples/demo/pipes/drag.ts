import {
  connect,
  map,
  merge,
  of,
  pipe,
  statefulStream,
  stream,
  switchMap,
  tween,
  withLatestFrom,
} from 'brooklet'

type Point = [x: number, y: number]

const springBack = ([x, y]: Point) =>
  pipe(
    tween({
      from: 1,
      to: 0,
      duration: 900,
      ease: tween.elastic.easeOut,
    }),
    map((left): Point => [x * left, y * left]),
  )

export function drag() {
  const pulls = stream<Point>()
  const releases = stream<void>()
  const position = statefulStream<Point>([0, 0])
  const motions = merge(
    pipe(pulls, map(of)),
    pipe(
      releases,
      withLatestFrom(position),
      map(([, at]) => springBack(at)),
    ),
  )
  // A pull stops the tween.
  connect(
    pipe(
      motions,
      switchMap(motion => motion),
    ),
    position,
  )
  return { pulls, releases, position }
}
