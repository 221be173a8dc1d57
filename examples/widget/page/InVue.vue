<script setup lang="ts">
import { useLatest, useStreams, useValue } from 'brooklet/vue'
import { combobox } from 'example-combobox'
import { search } from './search'

const box = useStreams(() => combobox({ id: 'vue', search }))
const view = useValue(box.view)
const chosen = useLatest(box.chosen, '')
const onInput = (event: Event) => box.type((event.target as HTMLInputElement).value)
</script>

<template>
  <input
    aria-label="Tea"
    v-bind="view.input"
    :value="view.text"
    @input="onInput"
    @keydown="box.press"
    @blur="box.close"
  />
  <ul v-bind="view.list" @mousedown.prevent>
    <li
      v-for="{ label, attributes } in view.options"
      :key="label"
      v-bind="attributes"
      @click="box.choose(label)"
    >
      {{ label }}
    </li>
  </ul>
  <p role="status">{{ view.status }}</p>
  <p>Chosen: {{ chosen }}</p>
</template>
