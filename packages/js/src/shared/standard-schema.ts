export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined
}

/** A failure has `issues`, and a success a `value`. */
export interface SchemaResult<Output = unknown> {
  readonly issues?: readonly SchemaIssue[] | undefined
  readonly value?: Output
}

/** As much of Standard Schema, version 1, as is used here. Zod, Valibot and ArkType implement it. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1
    readonly validate: (value: unknown) => SchemaResult<Output> | PromiseLike<SchemaResult<Output>>
  }
}
