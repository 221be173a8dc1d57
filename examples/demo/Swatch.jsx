import { usePublisher, useSystem, useValue } from 'brooklet/react'
import { toggle } from './history.js'
import { paintBox } from './paintBox.js'

/** A colour, as a button that puts it into the palette or takes it out. */
export function Swatch({ colour, onToggle }) {
  const { colours, edits } = useSystem(paintBox)
  const isKept = useValue(colours, all => all.includes(colour))
  const edit = usePublisher(edits)
  const onClick = () => {
    edit(toggle(colour))
    onToggle?.()
  }
  return (
    <button className="swatch" aria-pressed={isKept} onClick={onClick}>
      <i style={{ background: colour }} />
      {colour}
    </button>
  )
}
