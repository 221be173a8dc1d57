import { Component, type ReactNode } from 'react'
import type { Resource } from 'brooklet'
import { invalidate } from 'brooklet/query'
import { resetFailures, useValue } from 'brooklet/react'
import { keepFocusNear } from './focus'
import { messageOf } from './request'

export const Failure = ({ children, onRetry }: { children: ReactNode; onRetry(): void }) => (
  <p className="failure">
    {children}.{' '}
    <button
      onClick={event => {
        keepFocusNear(event.currentTarget)
        onRetry()
      }}
    >
      Try again
    </button>
  </p>
)

/** `useResource` goes on showing the old value when a refresh fails. This says that it has. */
export function RefreshFailure({ of }: { of: Resource<unknown> }) {
  const state = useValue(of)
  if (state.status !== 'failed') return null
  return <Failure onRetry={() => invalidate(of)}>This may be out of date. {messageOf(state.error)}</Failure>
}

export class Boundary extends Component<{ children: ReactNode }, { error?: Error | undefined }> {
  override state: { error?: Error | undefined } = {}
  static getDerivedStateFromError = (error: Error) => ({ error })

  reset = () => {
    resetFailures()
    this.setState({ error: undefined })
  }

  override render() {
    const { error } = this.state
    return error ? <Failure onRetry={this.reset}>{messageOf(error)}</Failure> : this.props.children
  }
}
