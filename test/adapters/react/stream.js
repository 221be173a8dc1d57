import { PassThrough } from 'node:stream'
import { renderToPipeableStream } from 'react-dom/server'

/** Renders a page as a streaming server does. `errors` fills with the messages that React reports. */
export function stream(page, onShell) {
  const [body, errors] = [new PassThrough(), []]
  const request = renderToPipeableStream(page, {
    onShellReady() {
      request.pipe(body)
      onShell?.(request)
    },
    onError: error => void errors.push(error.message),
  })
  return { errors, abort: () => request.abort(), html: body.toArray().then(String) }
}
