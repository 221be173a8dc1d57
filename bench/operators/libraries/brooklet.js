import * as brooklet from 'brooklet'

const { empty, publish, stream, subscribe } = brooklet

export default {
  operators: { ...brooklet, subject: stream, send: publish, listen: subscribe, empty: empty() },
}
