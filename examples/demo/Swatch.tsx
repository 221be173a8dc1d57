import { update } from 'brooklet'
import { useSystem, useValue } from 'brooklet/react'
import { toggle } from './history'
import { paintBox } from './paintBox'

/** A colour, as a button that puts it into the palette or takes it out. */
export function Swatch({ colour, onToggle }: { colour: string; onToggle?(): void }) {
  const { colours, history } = useSystem(paintBox)
  const isKept = useValue(colours, all => all.includes(colour))
  const onClick = () => {
    update(history, toggle(colour))
    onToggle?.()
  }
  return (
    <button className="swatch" aria-pressed={isKept} onClick={onClick}>
      <i style={{ background: colour }} />
      {colour}
    </button>
  )
}
