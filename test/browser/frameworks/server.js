// Prints what each framework's server renders, and what is still running afterwards.
import { render } from 'svelte/server'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import SvelteApp from './App.svelte'
import VueApp from './App.vue'
import { running } from './model'

const Svelte = render(SvelteApp).body
void renderToString(createSSRApp(VueApp)).then(Vue =>
  setTimeout(() => console.log(JSON.stringify({ Svelte, Vue, running })), 20),
)
