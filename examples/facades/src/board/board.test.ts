import { concatMap, filter, firstValueFrom, Subject, type Observable } from 'rxjs'
import { fetchEvents, startBoardServer } from '../../../../tests/support/board-server'
import { createApi } from './api'
import { boardFacade, type Board } from './board'

let server
let board: Board
let stop: () => void
/** The reply to an edit, a creation or a deletion waits for this. */
let replyReleased$: Subject<void>

const until = <T>(source$: Observable<T>, test: (value: T) => unknown) =>
  firstValueFrom(source$.pipe(filter((value) => !!test(value))))
const caughtUp = () => until(board.feed.state, ({ cursor }) => cursor === server.board.store.cursor())

const answered = () => until(board.isSaving, (isSaving) => !isSaving)
const countOf = (status: string) => board.list.tabs.get().find((tab) => tab.status === status).count
const titles = () => board.list.ids.get().map((id) => board.issue(id).get()?.title)

function create(title: string) {
  board.composer.type(title)
  board.composer.submit()
}

/** The server takes the next write, and answers with `status` or else cuts the connection. */
function spoilReply(status?: number) {
  server.server.prependOnceListener('request', (_request, response) => {
    const writeHead = response.writeHead.bind(response)
    if (status) response.writeHead = () => writeHead(status)
    else response.end = () => response.destroy()
  })
}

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
  const slow =
    (send) =>
    (...args) =>
      send(...args).pipe(concatMap((reply) => released.then(() => reply)))
  const writes = { edit: slow(api.edit), create: slow(api.create), remove: slow(api.remove) }
  board = boardFacade.create({ deps: { api: { ...api, ...writes } } })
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
  expect(board.issue(1).get()).toMatchObject({ title: 'New', status: 'done' })
  expect(board.isPending(1).get()).toBe(true)

  expect(await until(board.notices.texts, ({ length }) => length)).toEqual([
    'RX-1 kept its status. A blocked issue cannot be finished.',
  ])
  expect(board.issue(1).get()).toMatchObject({ title: 'New', status: 'todo' })
  expect(board.isPending(1).get()).toBe(true)
})

it('shows two renames at once, and sends the second when the first is answered', async () => {
  edit(1, 'title', 'First')
  edit(1, 'title', 'Second')
  edit(2, 'status', board.issue(2).get().status === 'todo' ? 'doing' : 'todo')
  expect(board.issue(1).get().title).toBe('Second')
  await until(board.feed.state, ({ changeCount }) => changeCount >= 3)
  expect(server.board.store.get(1).title).toBe('First')

  replyReleased$.next()
  await answered()
  expect(board.isPending(1).get()).toBe(false)
  expect(board.issue(1).get()).toMatchObject({ title: 'Second' })
})

it('keeps a live change that has overtaken the reply to an edit', async () => {
  edit(1, 'title', 'Mine')
  await until(board.feed.state, ({ changeCount }) => changeCount === 2)
  await changeOnServer(1, { title: 'Theirs' })
  replyReleased$.next()
  await answered()
  expect(board.issue(1).get()).toEqual(server.board.store.get(1))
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

it('keeps the oldest loaded comment when somebody else adds one', async () => {
  await changeOnServer(1, { commentCount: 20 })
  board.open(1)
  await until(board.comments.paging, (paging) => paging === 'more')
  await changeOnServer(1, { commentCount: 21 })
  const items = await until(board.comments.items, ([newest]) => newest.id === 21)
  expect(items.map(({ id }) => id)).toEqual([21, 20, 19, 18, 17, 16, 15, 14, 13])
})

it('posts the same comment twice when the first was confirmed', async () => {
  await changeOnServer(1, { commentCount: 0 })
  board.open(1)
  for (const text of ['+1', '+1']) {
    board.comments.type(text)
    board.comments.submit()
    await answered()
  }
  expect(server.board.store.get(1).commentCount).toBe(2)
})

it('counts by status, with pending and live changes', async () => {
  await changeOnServer(2, { status: 'review' })
  const counts = () => ['all', 'todo', 'doing', 'review'].map(countOf)
  const [all, todo, doing, review] = counts()
  edit(1, 'status', 'doing')
  board.remove(2)
  expect(counts()).toEqual([all - 1, todo - 1, doing + 1, review - 1])
  create('Fresh')
  expect(counts()).toEqual([all, todo, doing + 1, review - 1])

  replyReleased$.next()
  await answered()
  await changeOnServer(51, { status: 'review' })
  expect(counts()).toEqual([all, todo - 1, doing + 1, review])
})

describe('a new issue', () => {
  it('shows once, and the selection and the pane follow it, when the feed is faster than the reply', async () => {
    const sizes = []
    const watching = board.list.ids.select('length').subscribe((size) => sizes.push(size))
    board.open(1)
    create('Fresh')
    expect(board.issue(board.openId.get()).get().title).toBe('Fresh')
    expect(board.composer.title.get()).toBe('')

    await until(board.issue(51), Boolean)
    expect([board.list.selectedId.get(), board.openId.get()]).toEqual([51, 51])
    await changeOnServer(51, { title: 'Theirs' })
    replyReleased$.next()
    await answered()
    watching.unsubscribe()
    expect(board.issue(51).get()).toEqual(server.board.store.get(51))
    expect(sizes).toEqual([50, 51])
  })

  it('takes its id from the reply while the feed is down, and is listed whatever the filter', async () => {
    server.board.streams.cut()
    board.list.search('old')
    const before = titles()
    create('Fresh')
    expect(titles()).toEqual(['Fresh', ...before])
    replyReleased$.next()
    await answered()
    expect([board.list.selectedId.get(), titles()]).toEqual([51, ['Fresh', ...before]])
  })

  it('cannot be edited or deleted before it is confirmed', () => {
    create('Fresh')
    const id = board.list.selectedId.get()
    board.editor.begin({ id, field: 'title' })
    board.remove(id)
    expect([board.editor.draft.get(), board.issue(id).get().title]).toEqual([undefined, 'Fresh'])
  })

  it('goes back into the form when refused, and the notice goes when another title works', async () => {
    board.open(1)
    create('Old')
    await answered()
    expect(board.notices.texts.get()).toEqual(['“Old” was not created. RX-1 has that title already.'])
    expect([board.composer.title.get(), board.list.ids.get().length]).toEqual(['Old', 50])
    expect([board.list.selectedId.get(), board.openId.get()]).toEqual([undefined, undefined])

    replyReleased$.next()
    create('Older')
    await answered()
    expect(board.notices.texts.get()).toEqual([])
  })

  it('leaves a title typed meanwhile in the form when refused', async () => {
    create('Old')
    board.composer.type('Next')
    await answered()
    expect(board.composer.title.get()).toBe('Next')
  })

  it('is created once when it is sent again after a lost reply', async () => {
    replyReleased$.next()
    spoilReply()
    create('Fresh')
    await answered()
    expect(board.notices.texts.get()).toEqual([
      'Creating “Fresh” could not be confirmed. The server did not answer. It is safe to try again.',
    ])
    await caughtUp()
    board.composer.submit()
    await answered()
    expect(titles().filter((title) => title === 'Fresh')).toHaveLength(1)
    expect([server.board.store.all().length, board.list.selectedId.get()]).toEqual([51, 51])
    expect(board.notices.texts.get()).toEqual([])
  })
})

describe('deleting', () => {
  it('waits for an earlier edit, and the issue comes back with that edit when refused', async () => {
    edit(1, 'status', 'doing')
    board.remove(1)
    expect(board.issue(1).get()).toBeUndefined()
    replyReleased$.next()
    await answered()
    expect(board.notices.texts.get()).toEqual([
      'RX-1 was not deleted. An issue in progress cannot be deleted.',
    ])
    expect(board.issue(1).get()).toEqual(server.board.store.get(1))
  })

  it('closes the pane, and selects the row before the last one', () => {
    board.list.sortBy('Newest')
    board.list.select(1)
    board.open(1)
    board.remove(1)
    expect([board.openId.get(), board.list.selectedId.get(), board.list.ids.get().at(-1)]).toEqual([
      undefined,
      2,
      2,
    ])
  })
})

it.each([
  ['The new status of RX-1', undefined, 'The server did not answer.', () => edit(1, 'status', 'doing')],
  ['Deleting RX-1', undefined, 'The server did not answer.', () => board.remove(1)],
  ['Renaming RX-1 to “New”', 504, 'The server had a problem.', () => edit(1, 'title', 'New')],
])(
  'says that "%s" could not be confirmed when the reply is spoilt',
  async (action, status, reason, write) => {
    spoilReply(status)
    write()
    await answered()
    expect(board.notices.texts.get()).toEqual([
      `${action} could not be confirmed. ${reason} It is safe to try again.`,
    ])
  },
)
