import { concatMap, filter, firstValueFrom, Subject, type Observable } from 'rxjs'
import { fetchEvents, startBoardServer } from '../../../../tests/support/board-server'
import { createApi } from './api'
import { boardFacade, type Board } from './board'

let server
let board: Board
let stop: () => void
/** The reply to an edit waits for this. */
let replyReleased$: Subject<void>

const until = <T>(source$: Observable<T>, test: (value: T) => unknown) =>
  firstValueFrom(source$.pipe(filter((value) => !!test(value))))
const caughtUp = () => until(board.feed.state, ({ cursor }) => cursor === server.board.store.cursor())

function changeOnServer(id: number, fields: object) {
  server.board.store.save({ ...server.board.store.get(id), ...fields })
  server.board.streams.publish()
  return caughtUp()
}

function edit(id: number, field, value: string) {
  board.editor.begin({ id, field })
  board.editor.type(value)
  board.editor.save()
}

beforeEach(async () => {
  server = await startBoardServer()
  replyReleased$ = new Subject()
  const released = firstValueFrom(replyReleased$)
  const api = createApi(server.url, fetchEvents)
  const slowEdit = (id, body) => api.edit(id, body).pipe(concatMap((row) => released.then(() => row)))
  board = boardFacade.create({ deps: { api: { ...api, edit: slowEdit } } })
  stop = board.start()
  await caughtUp()
  await changeOnServer(1, { title: 'Old', status: 'todo', labels: ['blocked'] })
})

afterEach(() => {
  stop()
  server.close()
})

it('takes back a refused edit, and leaves another that is under way', async () => {
  edit(1, 'status', 'done')
  edit(1, 'title', 'New')
  expect(board.issue(1).get()).toMatchObject({ title: 'New', status: 'done', isSaving: true })

  expect(await until(board.notices.texts, ({ length }) => length)).toEqual([
    'RX-1 kept its status. A blocked issue cannot be finished.',
  ])
  expect(board.issue(1).get()).toMatchObject({ title: 'New', status: 'todo', isSaving: true })
})

it('shows two renames at once, and sends the second when the first is answered', async () => {
  edit(1, 'title', 'First')
  edit(1, 'title', 'Second')
  edit(2, 'status', board.issue(2).get().status === 'todo' ? 'doing' : 'todo')
  expect(board.issue(1).get().title).toBe('Second')
  await until(board.feed.state, ({ changeCount }) => changeCount >= 3)
  expect(server.board.store.get(1).title).toBe('First')

  replyReleased$.next()
  expect(await until(board.issue(1), (issue) => !issue.isSaving)).toMatchObject({ title: 'Second' })
})

it('keeps a live change that has overtaken the reply to an edit', async () => {
  edit(1, 'title', 'Mine')
  await until(board.feed.state, ({ changeCount }) => changeCount === 2)
  await changeOnServer(1, { title: 'Theirs' })
  replyReleased$.next()
  expect(await until(board.issue(1), (issue) => !issue.isSaving)).toEqual(server.board.store.get(1))
  expect(board.issue(1).get().title).toBe('Theirs')
})

it('lists a selected row that no longer matches until the selection moves', async () => {
  for (const id of [2, 3, 4]) await changeOnServer(id, { title: 'Zebra', priority: 'low' })
  board.list.search('zebra')
  board.list.select(3)
  await changeOnServer(3, { title: 'Horse' })
  expect([board.list.ids.get(), board.list.matchCount.get()]).toEqual([[2, 3, 4], 2])

  board.list.move(1)
  expect([board.list.ids.get(), board.list.selectedId.get()]).toEqual([[2, 4], 4])
})

it('keeps a comment that was refused, and a draft for each issue', async () => {
  const tooLong = 'x'.repeat(501)
  board.open(1)
  board.comments.type(tooLong)
  board.comments.submit()
  expect(board.comments.isPosting.get()).toBe(true)
  board.open(2)
  expect([board.comments.draft.get(), board.comments.isPosting.get()]).toEqual(['', false])
  expect(await until(board.notices.texts, ({ length }) => length)).toEqual([
    'Your comment on RX-1 was not posted. A comment can have at most 500 characters.',
  ])
  board.open(1)
  expect(board.comments.draft.get()).toBe(tooLong)
})

it('shows a comment that somebody else adds to the open issue', async () => {
  await changeOnServer(1, { commentCount: 1 })
  board.open(1)
  await until(board.comments.paging, (paging) => paging === 'complete')
  await changeOnServer(1, { commentCount: 2 })
  const items = await until(board.comments.items, ({ length }) => length > 1)
  expect(items.map(({ id }) => id)).toEqual([2, 1])
})

it('keeps the title when a blank one is saved', () => {
  edit(1, 'title', '  ')
  expect(board.issue(1).get()).toEqual(server.board.store.get(1))
})

it('offers no retry for the comments of a deleted issue', async () => {
  server.board.store.remove(1)
  board.open(1)
  expect(await until(board.comments.problem, Boolean)).toBe('This issue has been deleted, or never existed.')
  expect(board.comments.paging.get()).toBe('complete')
})
