'use client'

import { useFacade, useValue } from '@rx-facade/react'
import { cart } from '../cart'

/** Notes, in every render, whose cart the page of `user` is given. */
export function Witness({ user }: { user: string }) {
  const { user: owner, items } = useValue(useFacade(cart).state)
  const text = `${user} sees ${owner}: ${items}`
  ;((globalThis as { renders?: Set<string> }).renders ??= new Set()).add(text)
  return <p>{text}</p>
}
