// The floor: the same callbacks, called by hand.

export default {
  chain({ isEven, increment, add }, listener) {
    let sum = 0
    return value => isEven(value) && listener((sum = add(sum, increment(value))))
  },
  array({ isEven, increment, add }, listener, values) {
    let sum = 0
    for (let index = 0; index < values.length; index++) {
      if (isEven(values[index])) listener((sum = add(sum, increment(values[index]))))
    }
  },
}
