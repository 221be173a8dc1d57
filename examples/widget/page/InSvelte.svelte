<script lang="ts">
  import { useLatest, useStreams, useValue } from 'brooklet/svelte'
  import { combobox } from 'example-combobox'
  import { search } from './search'

  const box = useStreams(() => combobox({ id: 'svelte', search }))
  const view = useValue(box.view)
  const chosen = useLatest(box.chosen, '')
</script>

<input aria-label="Tea" {...view.current.input} bind:value={() => view.current.text, box.type} onkeydown={box.press} onblur={box.close} />
<ul {...view.current.list} onmousedown={event => event.preventDefault()}>
  {#each view.current.options as { label, attributes } (label)}
    <li {...attributes} onclick={() => box.choose(label)}>{label}</li>
  {/each}
</ul>
<p role="status">{view.current.status}</p>
<p>Chosen: {chosen.current}</p>
