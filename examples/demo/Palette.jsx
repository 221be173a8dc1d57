import { useRef } from 'react'
import { usePublisher, useSystem, useValue } from 'brooklet/react'
import { paintBox } from './paintBox.js'
import { Swatch } from './Swatch.jsx'

export function Palette() {
  const { edits, colours, blend, canUndo, canRedo } = useSystem(paintBox)
  const edit = usePublisher(edits)
  const kept = useValue(colours)
  // A swatch that is taken out hands the focus to Undo. `aria-disabled` lets the buttons keep it.
  const undo = useRef()
  return (
    <>
      <div className="blend" style={{ background: useValue(blend) }}>
        {!kept.length && 'Nothing kept yet'}
      </div>
      <div className="row">
        <button ref={undo} aria-disabled={!useValue(canUndo)} onClick={() => edit('undo')}>
          Undo
        </button>
        <button aria-disabled={!useValue(canRedo)} onClick={() => edit('redo')}>
          Redo
        </button>
      </div>
      <div className="row">
        {kept.map(colour => (
          <Swatch key={colour} colour={colour} onToggle={() => undo.current.focus()} />
        ))}
      </div>
    </>
  )
}
