import { connect, getValue, publish, statefulStream, stream } from 'brooklet'
import { useStreams, useSystem, useValue } from 'brooklet/react'
import { paintBox } from './paintBox.js'
import { drag } from './pipes/drag.js'

const arrows = { ArrowLeft: [-24, 0], ArrowRight: [24, 0], ArrowUp: [0, -24], ArrowDown: [0, 24] }
const within = (limit, value) => Math.max(-limit, Math.min(limit, value))

export function Drag() {
  const { pulls, releases, position } = useStreams(() => {
    const [pulls, releases, position] = [stream(), stream(), statefulStream([0, 0])]
    connect(drag(pulls, releases, position), position)
    return { pulls, releases, position }
  })
  const [x, y] = useValue(position)
  const pullBy = (right, down) => {
    const [x, y] = getValue(position)
    publish(pulls, [within(140, x + right), within(76, y + down)])
  }
  const release = () => publish(releases)
  return (
    <div className="pond">
      <button
        className="drop"
        aria-label="Drop. Hold the arrow keys to pull it."
        style={{ translate: `${x}px ${y}px`, background: useValue(useSystem(paintBox).blend) }}
        onPointerDown={event => {
          event.target.setPointerCapture(event.pointerId)
          pullBy(0, 0)
        }}
        onPointerMove={event =>
          event.target.hasPointerCapture(event.pointerId) && pullBy(event.movementX, event.movementY)
        }
        onLostPointerCapture={release}
        onKeyDown={event => {
          if (!arrows[event.key]) return
          event.preventDefault()
          pullBy(...arrows[event.key])
        }}
        onKeyUp={event => arrows[event.key] && release()}
        onBlur={release}
      />
    </div>
  )
}
