import { createState } from '@rx-facade/js'
import { mount, unmount } from 'svelte'
import Cart from './Cart.svelte'
import { watchSubscriptions } from './open-subscriptions'
import Profile from './Profile.svelte'

const ada = createState({ name: 'Ada', address: { city: 'London' } })
const bob = createState({ name: 'Bob', address: { city: 'Paris' } })
/** Holds the very objects that were announced, so that a change in place would show. */
const heard: unknown[] = []
ada.subscribe((value) => heard.push(value))

const props = $state({ profile: ada })
const target = document.body
let mounted: object

const app = {
  ada,
  bob,
  heard,
  open: watchSubscriptions(),
  mountCart: () => void (mounted = mount(Cart, { target })),
  mountProfile: () => void (mounted = mount(Profile, { target, props })),
  showBob: () => void (props.profile = bob),
  unmount: () => unmount(mounted),
}
Object.assign(window, { app })
