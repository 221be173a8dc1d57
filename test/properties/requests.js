import { pick } from './graphs'

/** Takes one of a model server's requests a step further: the server handles or refuses it, or its answer arrives. */
export function advanceRequest(requests, at, isRefused) {
  const request = pick(requests, at)
  if (!isRefused && !('result' in request)) return (request.result = request.handle())
  requests.splice(requests.indexOf(request), 1)
  if ('result' in request) request.resolve(request.result)
  else request.reject('refused')
}
