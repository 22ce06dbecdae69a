import { Suspense } from 'react'
import { cart } from '../cart'
import '../census'
import { CartProvider } from '../provider'
import { Summary } from '../summary'
import { Witness } from './witness'

const waiting: (() => void)[] = []

/** Resolves once `size` requests are under way, and for the last of them first. */
function gather(size: number) {
  return new Promise<void>((resolve) => {
    if (waiting.unshift(resolve) >= size) waiting.splice(0).forEach((release) => release())
  })
}

async function Late({ user, crowd }: { user: () => string; crowd: number }) {
  await gather(crowd)
  return <Witness user={user()} />
}

/** A Server Component that uses the facade itself, and streams a part of the page. */
export default async function Streamed({ searchParams }: PageProps<'/streamed'>) {
  const { user, crowd = 1 } = await searchParams
  const facade = cart.create({ initial: { user: String(user) } })
  return (
    <CartProvider user={facade.user.get()}>
      <Summary />
      <Suspense>
        <Late user={facade.user.get} crowd={Number(crowd)} />
      </Suspense>
    </CartProvider>
  )
}
