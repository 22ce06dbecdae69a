/** Keeps an argument out of inference, as `NoInfer` does from TypeScript 5.4 on. */
export type Fixed<T> = [T][T extends unknown ? 0 : never]
