import { Component, type ReactNode } from 'react'

export class Boundary extends Component<{ children: ReactNode }, { error?: Error | undefined }> {
  override state: { error?: Error | undefined } = {}
  static getDerivedStateFromError = (error: Error) => ({ error })

  override render() {
    if (!this.state.error) return this.props.children
    return (
      <p>
        {this.state.error.message}.{' '}
        <button onClick={() => this.setState({ error: undefined })}>Try again</button>
      </p>
    )
  }
}
