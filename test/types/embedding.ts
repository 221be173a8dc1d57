// Only a stateful stream gives a framework something to write to, and a getter keeps the emitter's type.
import { derive, fromStore, own, type Stateful, statefulStream, stream } from 'brooklet'
import { query } from 'brooklet/query'
import * as svelte from 'brooklet/svelte'
import * as vue from 'brooklet/vue'
import { typeOf } from './typeOf'

const count = statefulStream(0)
const label = derive([count], String)
const note = query(async (id: number) => `note ${id}`)

vue.useValue(count).value = 1
typeOf(vue.useValue(() => label).value).is<string>()
typeOf(vue.useLatest(stream<number>(), undefined).value).is<number | undefined>()
typeOf(vue.usePropStream(() => 1 as number)).is<Stateful<number>>()
void vue.useResource(() => note(1)).then(ref => typeOf(ref.value).is<string>())
// @ts-expect-error a derived value is read-only
vue.useValue(label).value = ''
// @ts-expect-error a stream has no state
vue.useValue(stream<number>())

svelte.useValue(count).current = 1
typeOf(svelte.useValue(() => note(1)).current.value).is<string | undefined>()
svelte.useEmitter(
  () => count,
  value => typeOf(value).is<number>(),
)
// @ts-expect-error a derived value is read-only
svelte.useValue(label).current = ''

typeOf(own(() => label)[0]).is<Stateful<string>>()
typeOf(fromStore({ get: () => ({ n: 1 }), subscribe: () => () => {} })).is<Stateful<{ n: number }>>()
