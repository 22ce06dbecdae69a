export { createForm } from './create-form'
export type { Field, Form } from './types'
