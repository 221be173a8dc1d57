import { hydrate, mount, unmount } from 'svelte'
import { createApp, createSSRApp } from 'vue'
import * as brooklet from 'brooklet'
import { forget } from 'brooklet/query'
import SvelteApp from './App.svelte'
import VueApp from './App.vue'
import * as model from './model'

const target = document.getElementById('root')

const hosts = {
  Vue(isHydrating) {
    const app = (isHydrating ? createSSRApp : createApp)(VueApp)
    app.mount(target)
    return () => app.unmount()
  },
  Svelte(isHydrating) {
    const component = (isHydrating ? hydrate : mount)(SvelteApp, { target })
    return () => unmount(component)
  },
}

const start = (name, markup) => {
  target.innerHTML = markup ?? ''
  globalThis.served = target.querySelector('p')
  globalThis.stop = hosts[name](!!markup)
}
Object.assign(globalThis, model, {
  start,
  forget,
  publish: brooklet.publish,
  fail: brooklet.fail,
  getValue: brooklet.getValue,
})
