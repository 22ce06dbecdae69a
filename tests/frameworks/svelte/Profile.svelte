<script lang="ts">
  import type { State } from '@rx-facade/js'
  import { fromStore } from 'svelte/store'
  import Name from './Name.svelte'
  import { editable, readable } from './stores'

  let { profile }: { profile: State<{ name: string; address: { city: string } }> } = $props()
  const user = $derived(editable(profile))
  const city = $derived(profile.nest('address').nest('city'))
  const name = $derived(profile.select('name'))
  const rune = $derived(fromStore(readable(name)))
</script>

<p><Name {profile} /></p>
<input id="city" bind:value={$user.address.city} />
<input id="nested" bind:value={$city} />
<output>{$name.toUpperCase()} {rune.current.toLowerCase()} {$profile.address.city}</output>
