import { publish } from 'brooklet'
import { useSystem, useValue } from 'brooklet/react'
import { paintBox } from './paintBox'
import type { Search as Result } from './request'
import { Swatch } from './Swatch'

function describe(result: Result) {
  if (result.status === 'loading') return 'Looking…'
  if (result.status === 'failed')
    return `${result.error instanceof Error ? result.error.message : 'It failed'}, three times.`
  return result.colours.length ? `${result.colours.length} found` : `No colour matches “${result.text}”`
}

export function Search() {
  const { text, mood, found } = useSystem(paintBox)
  const result = useValue(found)
  const hasFailed = result.status === 'failed'
  const chosenMood = useValue(mood)
  return (
    <>
      <div className="row">
        <input
          type="search"
          aria-label="Colour name"
          placeholder="Try “sea”"
          value={useValue(text)}
          onChange={event => publish(text, event.target.value)}
        />
        <select aria-label="Server" value={chosenMood} onChange={event => publish(mood, event.target.value)}>
          <option value="well">Server is well</option>
          <option value="flaky">Server is flaky</option>
          <option value="down">Server is down</option>
        </select>
      </div>
      <div className="row">
        <p role="status" className={hasFailed ? 'error' : 'hint'}>
          {describe(result)}
        </p>
        {hasFailed && <button onClick={() => publish(mood, chosenMood)}>Try again</button>}
      </div>
      <div className="row">
        {result.status === 'ready' && result.colours.map(colour => <Swatch key={colour} colour={colour} />)}
      </div>
    </>
  )
}
