/** @jest-environment jsdom */
import { act } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { publish } from 'brooklet'
import { loadPage } from './page'
import './render'

test.each([
  [1, '1 1 2'],
  [5, '5 5 10'],
])('hydration matches what the server rendered, and then shows a count of %i', (count, numbers) => {
  const container = document.createElement('div')
  container.innerHTML = '<p>1 1 2 first mapped prop idle</p>'
  const paragraph = container.firstChild
  const onRecoverableError = jest.fn()
  const client = loadPage()
  publish(client.count, count)
  act(() => void hydrateRoot(container, <client.Page user="first" />, { onRecoverableError }))
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(container.firstChild).toBe(paragraph)
  expect(container.textContent).toBe(`${numbers} first mapped prop live`)
})
