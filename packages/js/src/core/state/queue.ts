import { handleError } from '../errors/handler'

export interface Task {
  nextTask?: Task
  run(): void
}

let first: Task | undefined
let last: Task | undefined
let holds = 0

/** Counts up as the queue runs. What a task enqueues belongs to the next round. */
export let round = 0
/** The round in which the running flush began, or the next one will. */
export let firstRound = 0

export function enqueue(task: Task): void {
  last = last ? (last.nextTask = task) : (first = task)
}

/** Keeps tasks waiting until the matching {@link release}. */
export function hold(): void {
  holds++
}

/** Starts a round for the caller to run by itself, if nothing else is due. {@link release} ends it. */
export function takeRound(): boolean {
  if (holds || first) return false
  holds++
  round++
  return true
}

export function release(): void {
  holds--
  flush()
}

/** Runs all tasks, unless something further up the stack is going to. */
export function flush(): void {
  if (holds) return
  holds++
  while (first) {
    let task: Task | undefined = first
    first = last = undefined
    round++
    while (task) {
      const current: Task = task
      task = current.nextTask
      current.nextTask = undefined
      try {
        current.run()
      } catch (error) {
        handleError(error)
      }
    }
  }
  firstRound = ++round
  holds--
}
