import { useRef } from 'react'
import { update } from 'brooklet'
import { useSystem, useValue } from 'brooklet/react'
import { redo, undo } from './history'
import { paintBox } from './paintBox'
import { Swatch } from './Swatch'

export function Palette() {
  const { history, colours, blend, canUndo, canRedo } = useSystem(paintBox)
  const kept = useValue(colours)
  // A swatch that is taken out hands the focus to Undo. `aria-disabled` lets the buttons keep it.
  const undoButton = useRef<HTMLButtonElement>(null)
  return (
    <>
      <div className="blend" style={{ background: useValue(blend) }}>
        {!kept.length && 'Nothing kept yet'}
      </div>
      <div className="row">
        <button ref={undoButton} aria-disabled={!useValue(canUndo)} onClick={() => update(history, undo)}>
          Undo
        </button>
        <button aria-disabled={!useValue(canRedo)} onClick={() => update(history, redo)}>
          Redo
        </button>
      </div>
      <div className="row">
        {kept.map(colour => (
          <Swatch key={colour} colour={colour} onToggle={() => undoButton.current?.focus()} />
        ))}
      </div>
    </>
  )
}
