import { Component, StrictMode, Suspense, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { resource, statefulStream } from 'brooklet'
import { useResource } from 'brooklet/react'

Object.assign(globalThis, { requests: 0, isUp: false })

const user = resource(statefulStream(1), async () => {
  const attempt = ++globalThis.requests
  await new Promise(resolve => setTimeout(resolve, 10))
  if (!globalThis.isUp) throw new Error(`failure ${attempt}`)
  return 'loaded'
})

class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = error => ({ error })
  render() {
    const { error } = this.state
    return error ? (
      <button onClick={() => this.setState({ error: undefined })}>{error.message}</button>
    ) : (
      this.props.children
    )
  }
}

function Slow() {
  for (const start = performance.now(); performance.now() - start < 4;);
}

function Clock() {
  const [ticks, setTicks] = useState(0)
  useEffect(() => {
    const timer = setInterval(() => setTicks(n => n + 1), 100)
    return () => clearInterval(timer)
  }, [])
  return <time>{ticks}</time>
}

const Name = () => <b>{useResource(user)}</b>
const isSlow = location.search === '?slow'

// The slow rows come after the boundary, so React renders them between its two throws.
createRoot(document.getElementById('root')).render(
  <StrictMode>
    {!isSlow && <Clock />}
    <Suspense fallback="wait">
      <Boundary>
        <Name />
      </Boundary>
      {Array.from({ length: isSlow ? 60 : 0 }, (_, key) => (
        <Slow key={key} />
      ))}
    </Suspense>
  </StrictMode>,
)
