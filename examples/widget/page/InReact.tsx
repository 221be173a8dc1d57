import { useState } from 'react'
import { useEmitter, useStreams, useValue } from 'brooklet/react'
import { combobox } from 'example-combobox'
import { search } from './search'

export function InReact() {
  const box = useStreams(() => combobox({ id: 'react', search }))
  const view = useValue(box.view)
  const [chosen, setChosen] = useState('')
  useEmitter(box.chosen, setChosen)
  return (
    <>
      <input
        aria-label="Tea"
        {...view.input}
        value={view.text}
        onChange={event => box.type(event.target.value)}
        onKeyDown={box.press}
        onBlur={box.close}
      />
      <ul {...view.list} onMouseDown={event => event.preventDefault()}>
        {view.options.map(({ label, attributes }) => (
          <li key={label} {...attributes} onClick={() => box.choose(label)}>
            {label}
          </li>
        ))}
      </ul>
      <p role="status">{view.status}</p>
      <p>Chosen: {chosen}</p>
    </>
  )
}
