// An application calls a library with many different functions, which stops the engine from
// specialising the library's code for one. So each set here is compiled by itself.

const source = `return {
  isEven: n => n % 2 === 0,
  increment: n => n + 1,
  add: (a, b) => (a + b) & 0xffffff,
  subtract: (a, b) => (a - b) & 0xffffff,
  add3: (a, b, c) => a + b + c,
  total: values => { let sum = 0; for (let index = 0; index < values.length; index++) sum += values[index]; return sum },
  offset: by => n => n + by,
  equals: to => n => n === to,
  keep: store => value => { store(value) },
}`

export const callbackSets = Array.from({ length: 6 }, (_, index) => new Function(`${source} // ${index}`)())
