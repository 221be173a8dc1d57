import { getValue, publish } from 'brooklet'
import { useSystem, useValue } from 'brooklet/react'
import { paintBox } from './paintBox'

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-24, 0],
  ArrowRight: [24, 0],
  ArrowUp: [0, -24],
  ArrowDown: [0, 24],
}
const within = (limit: number, value: number) => Math.max(-limit, Math.min(limit, value))

export function Drag() {
  const { pulls, releases, position, blend } = useSystem(paintBox)
  const [x, y] = useValue(position)
  const pullBy = (right: number, down: number) => {
    const [x, y] = getValue(position)
    publish(pulls, [within(140, x + right), within(76, y + down)])
  }
  const release = () => publish(releases)
  return (
    <div className="pond">
      <button
        className="drop"
        aria-label="Drop. Hold the arrow keys to pull it."
        style={{ translate: `${x}px ${y}px`, background: useValue(blend) }}
        onPointerDown={event => {
          event.currentTarget.setPointerCapture(event.pointerId)
          pullBy(0, 0)
        }}
        onPointerMove={event =>
          event.currentTarget.hasPointerCapture(event.pointerId) && pullBy(event.movementX, event.movementY)
        }
        onLostPointerCapture={release}
        onKeyDown={event => {
          const step = arrows[event.key]
          if (!step) return
          event.preventDefault()
          pullBy(...step)
        }}
        onKeyUp={event => arrows[event.key] && release()}
        onBlur={release}
      />
    </div>
  )
}
