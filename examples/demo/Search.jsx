import { publish, statefulStream } from 'brooklet'
import { useLatest, useStreams, useValue } from 'brooklet/react'
import { search } from './pipes/search.js'
import { Swatch } from './Swatch.jsx'

function describe({ isLoading, error, colours, text }) {
  if (isLoading) return 'Looking…'
  if (error) return `${error.message}, three times.`
  return colours.length ? `${colours.length} found` : `No colour matches “${text}”`
}

export function Search() {
  const { text, mood, results } = useStreams(() => {
    const [text, mood] = [statefulStream(''), statefulStream('well')]
    return { text, mood, results: search(text, mood) }
  })
  const result = useLatest(results, { isLoading: true })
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
        <p role="status" className={result.error ? 'error' : 'hint'}>
          {describe(result)}
        </p>
        {result.error && <button onClick={() => publish(mood, chosenMood)}>Try again</button>}
      </div>
      <div className="row">
        {result.colours?.map(colour => (
          <Swatch key={colour} colour={colour} />
        ))}
      </div>
    </>
  )
}
