import type { ReactNode } from 'react'
import { Links } from './links'

export const metadata = { icons: 'data:,' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Links />
        <main>{children}</main>
      </body>
    </html>
  )
}
