<script setup>
import { onErrorCaptured, ref } from 'vue'
import Child from './Child.vue'

const [id, error] = [ref('a'), ref()]
globalThis.setId = next => (id.value = next)
onErrorCaptured(caught => ((error.value ??= caught), false))
</script>

<template>
  <p v-if="error">caught {{ error.message }}</p>
  <Suspense v-else><Child :id="id" /></Suspense>
</template>
