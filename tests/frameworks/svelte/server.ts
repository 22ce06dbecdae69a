import { createState } from '@rx-facade/js'
import { render } from 'svelte/server'
import Cart from './Cart.svelte'
import { watchSubscriptions } from './open-subscriptions'
import Profile from './Profile.svelte'

export const open = watchSubscriptions()

export const renderCart = () => render(Cart).body

export function renderProfile(name: string) {
  const profile = createState({ name, address: { city: 'London' } })
  return render(Profile, { props: { profile } }).body
}
