import { tagOf } from './objects'

/** As `tagOf`, and also for the web's classes in a test DOM that gives them no tag, such as happy-dom. */
export function platformTagOf(value: unknown): string {
  const classes = globalThis as unknown as Record<string, typeof Object | undefined>
  const isInstance = (name: string): boolean => !!classes[name] && value instanceof classes[name]
  const tag = tagOf(value)
  return (tag === 'Object' && ['File', 'Blob', 'FormData', 'Headers'].find(isInstance)) || tag
}
