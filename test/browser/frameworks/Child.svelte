<script>
  import { connect, derive, focus, map, pipe, statefulStream, toObservable } from 'brooklet'
  import { useEmitter, useLatest, useStreams, useValue } from 'brooklet/svelte'
  import { events, form, fragile, item, shout, ticks } from './model'

  const { id } = $props()
  const [name, loud, whole] = [useValue(focus(form, 'name')), useValue(shout), useValue(fragile)]
  const latest = useLatest(() => pipe(ticks, map((id => text => `${text} ${id}`)(id))), 'still')
  const owned = useValue(
    useStreams(() => {
      const state = statefulStream('waiting')
      connect(ticks, state)
      return state
    }),
  )
  const doubled = useValue(() => derive([statefulStream(id)], id => id + id))
  const loaded = useValue(() => item(id))
  const store = toObservable(form)
  let heard = $state('')
  useEmitter(events, text => (heard += text))
</script>

<input bind:value={name.current} />
<textarea bind:value={$store.name}></textarea>
<p>{[loud.current, whole.current, latest.current, owned.current, doubled.current, loaded.current.value, heard].join()}</p>
