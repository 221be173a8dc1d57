// Runs a test file with the inspector on: a trace makes it stand in for the kernel's functions everywhere.
import { publish, statefulStream } from 'brooklet'
import { label, trace } from 'brooklet/inspect'

const witness = label(statefulStream(0), 'witness')
const heard = []
trace(witness, ({ value }) => heard.push(value))

afterAll(() => {
  publish(witness, 1)
  expect(heard).toEqual([1])
})

globalThis.isInspected = true
