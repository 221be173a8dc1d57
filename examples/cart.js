// A shopping cart: derived totals, a batch, and an operator of our own.
import { batch, derive, getValue, pipe, publish, statefulStream, subscribe } from 'brooklet'

const items = statefulStream([])
const discount = statefulStream(0)

const subtotal = derive([items], items => items.reduce((sum, item) => sum + item.price, 0))
const shipping = derive([subtotal], subtotal => (subtotal > 0 && subtotal < 50 ? 5 : 0))
const total = derive([subtotal, discount, shipping], (sum, off, shipping) => sum * (1 - off) + shipping)

/** Sends each value that climbs to a threshold from below. */
const reaching = threshold => done => {
  let wasBelow = true
  return value => {
    const hasReached = wasBelow && value >= threshold
    wasBelow = value < threshold
    if (hasReached) done(value)
  }
}

const add = (name, price) => publish(items, [...getValue(items), { name, price }])

console.log('Open the cart')
subscribe(total, total => console.log(`  total: $${total.toFixed(2)}`))
subscribe(pipe(subtotal, reaching(50)), () => console.log('  shipping is now free'))

console.log('Add tea: subtotal and shipping both change, and the total follows once')
add('tea', 12)

console.log('Add a kettle and a 10% coupon in one batch')
batch(() => {
  add('kettle', 48)
  publish(discount, 0.1)
})
