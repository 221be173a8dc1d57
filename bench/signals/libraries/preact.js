import { batch, computed, effect, signal } from '@preact/signals-core'
import { withFields } from '../withFields.js'

const read = node => node.value

const library = {
  state: initial => signal(initial),
  computed: project => computed(() => project(read)),
  write: (node, value) => (node.value = value),
  watch: (node, listener) => effect(() => void listener(node.value)),
  batch,
}

export default { signals: withFields(library, read) }
