import { createElement, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { mount, unmount } from 'svelte'
import { createApp } from 'vue'
import { mountInDom } from './inDom'
import { InReact } from './InReact'
import InSvelte from './InSvelte.svelte'
import InVue from './InVue.vue'

/** Each mounts the combobox, and returns what unmounts it. */
const hosts: Record<string, (parent: HTMLElement) => () => void> = {
  react(parent) {
    const root = createRoot(parent)
    root.render(createElement(StrictMode, null, createElement(InReact)))
    return () => root.unmount()
  },
  vue(parent) {
    const app = createApp(InVue)
    app.mount(parent)
    return () => app.unmount()
  },
  svelte(target) {
    const component = mount(InSvelte, { target })
    return () => void unmount(component)
  },
  dom: mountInDom,
}

const toggle = document.querySelector<HTMLInputElement>('#mounted')!
const mountAll = () => Object.entries(hosts).map(([id, mountIn]) => mountIn(document.getElementById(id)!))
let mounted = mountAll()

toggle.onchange = () => {
  for (const unmountOne of mounted) unmountOne()
  mounted = toggle.checked ? mountAll() : []
}
