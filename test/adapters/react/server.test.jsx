import { renderToString } from 'react-dom/server'
import { publish } from 'brooklet'
import { loadPage } from './page'

test('the server renders current values, each request its own, with no warning and nothing started', () => {
  const consoleError = jest.spyOn(console, 'error')
  const { Page, count, runs } = loadPage()
  expect(renderToString(<Page user="first" />)).toBe('<p>1 1 2 first mapped prop idle</p>')
  publish(count, 2)
  expect(renderToString(<Page user="second" />)).toBe('<p>2 2 4 second mapped prop idle</p>')
  expect([consoleError.mock.calls, runs.starts, jest.getTimerCount()]).toEqual([[], 0, 0])
})
