import { h } from '@stencil/core'

export const Labels = ({ labels }: { labels: string[] }) =>
  labels.map((label) => (
    <span class="label" data-label={label}>
      {label}
    </span>
  ))
