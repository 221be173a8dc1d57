import { batch, derive, focus, publish, statefulStream, subscribe } from 'brooklet'

function fields(initial) {
  const record = statefulStream(initial)
  const parts = Object.keys(initial).map(key => focus(record, key))
  return { parts, write: (at, value) => publish(parts[at], value) }
}

export default {
  signals: { state: statefulStream, computed: derive, write: publish, watch: subscribe, batch, fields },
}
