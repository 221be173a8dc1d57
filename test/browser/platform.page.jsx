import { useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import * as brooklet from 'brooklet'
import { usePropStream, useStreams, useValue } from 'brooklet/react'

const { persist, statefulStream } = brooklet
const theme = statefulStream('light')
persist(theme, 'theme')

function Field({ value, onChange }) {
  return <input value={useValue(usePropStream(value))} onChange={event => onChange(event.target.value)} />
}

function Page() {
  const [text, setText] = useState('ad')
  const size = useStreams(() => {
    const size = statefulStream('small')
    persist(size, 'size')
    return size
  })
  return (
    <>
      <p>{`${useValue(theme)} ${useValue(size)}`}</p>
      <Field value={text} onChange={setText} />
    </>
  )
}

Object.assign(globalThis, { brooklet, theme, mismatches: [] })
hydrateRoot(document.getElementById('root'), <Page />, {
  onRecoverableError: error => globalThis.mismatches.push(error.message),
})
