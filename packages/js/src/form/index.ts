export { createForm } from './create-form'
export type { AnyField, Field, Form } from './types'
