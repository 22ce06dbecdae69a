'use client'

import Link from 'next/link'
import './census'

export function Links() {
  return ['/?user=bob', '/streamed?user=bob', '/away'].map((href) => (
    <Link key={href} href={href} prefetch={false}>
      {href}
    </Link>
  ))
}
