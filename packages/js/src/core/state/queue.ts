import { handleError } from '../errors/handler'
import { graph, untracked, type Task } from './graph'

export function enqueue(task: Task): void {
  graph.last = graph.first ? (graph.last!.next = task) : (graph.first = task)
}

/** A task that a failed batch takes back. */
export function createTask(run: () => void): Task {
  const task = { next: undefined, round: graph.round, run }
  if (graph.journal) graph.journal.tasks.push(task)
  return task
}

/** Keeps tasks waiting until the matching {@link release}. */
export function hold(): void {
  graph.holds++
}

function runTasks(): void {
  for (
    let task;
    (task = graph.first || (!graph.waitingReactions && graph.afterwards && graph.afterwards.take()));
  ) {
    graph.first = task.next
    graph.last = task.next && graph.last
    graph.round = task.round + 1
    task.next = undefined
    try {
      task.run()
    } catch (error) {
      handleError(error)
    }
  }
  graph.round = 0
  graph.flushes++
}

/** The last release runs every task, and those that they add. */
export function release(): void {
  if (graph.holds === 1) untracked(runTasks)
  graph.holds--
}
