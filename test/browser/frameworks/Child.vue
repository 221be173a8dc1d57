<script setup>
import { ref } from 'vue'
import { connect, derive, focus, map, pipe, statefulStream } from 'brooklet'
import { useEmitter, useLatest, usePropStream, useResource, useStreams, useValue } from 'brooklet/vue'
import { events, form, fragile, item, shout, ticks } from './model'

const props = defineProps(['id'])
const [name, loud, whole] = [useValue(focus(form, 'name')), useValue(shout), useValue(fragile)]
const latest = useLatest(() => pipe(ticks, map((id => text => `${text} ${id}`)(props.id))), 'still')
const owned = useValue(
  useStreams(() => {
    const state = statefulStream('waiting')
    connect(ticks, state)
    return state
  }),
)
const doubled = useValue(derive([usePropStream(() => props.id)], id => id + id))
const heard = ref('')
useEmitter(events, text => (heard.value += text))
const loaded = await useResource(() => item(props.id))
</script>

<template>
  <input v-model="name" />
  <p>{{ [loud, whole, latest, owned, doubled, loaded, heard].join() }}</p>
</template>
