import { act, Component, Fragment, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

let consoleError
beforeEach(() => (consoleError = jest.spyOn(console, 'error').mockImplementation()) && undefined)
afterEach(() => {
  const warnings = consoleError.mock.calls
  consoleError.mockRestore()
  jest.clearAllTimers()
  expect(warnings).toEqual([])
})

/** For tests whose errors React logs on their way to a boundary. */
export const forgiveLoggedErrors = () => consoleError.mockClear()

export function render(element, Mode = StrictMode) {
  const container = document.createElement('div')
  const root = createRoot(container)
  const update = next => act(() => root.render(<Mode>{next}</Mode>))
  update(element)
  return {
    container,
    root,
    update,
    text: () => container.textContent,
    unmount: () => act(() => root.unmount()),
  }
}

export class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = error => ({ error })
  render() {
    return this.state.error ? `caught ${this.state.error.message}` : this.props.children
  }
}

const pending = new Promise(() => {})

/** Suspends for as long as `when` holds. */
export function Suspend({ when = true }) {
  if (when) throw pending
}

export const modes = [
  ['StrictMode', StrictMode],
  ['plain mode', Fragment],
]

/** Lets promises and timers run, and React answer them. */
export const settle = (ms = 1) => act(() => jest.advanceTimersByTimeAsync(ms))
