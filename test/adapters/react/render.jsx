import { act, Component, StrictMode } from 'react'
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
