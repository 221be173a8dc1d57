<script>
  import Child from './Child.svelte'

  let id = $state('a')
  globalThis.setId = next => (id = next)
</script>

<svelte:boundary>
  <Child {id} />
  {#snippet failed(error)}<p>caught {error.message}</p>{/snippet}
</svelte:boundary>
