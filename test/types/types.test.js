import { compile } from '../support/compile'

test('types infer, and what is marked as wrong does not compile', () => {
  expect(compile('test/types/tsconfig.json')).toEqual({ status: 0, output: '' })
})
