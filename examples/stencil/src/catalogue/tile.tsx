import type { Item } from '@rx-facade/example-facades/catalogue/api'
import { h } from '@stencil/core'

export const Tile = ({ item }: { item: Item }) => (
  <span class="tile" data-family={item.family}>
    <span class="number">{item.number}</span> <span class="symbol">{item.symbol}</span>{' '}
    <span class="name">{item.name}</span>
  </span>
)
