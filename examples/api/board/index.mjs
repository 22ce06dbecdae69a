import { readJson, Refusal } from '../messages.mjs'
import { createActivity, createPacer } from './activity.mjs'
import { generateComments, generateIssue } from './generate.mjs'
import { createRandom } from './random.mjs'
import { objectionTo, parseCommentId, parseDraftId, parseEdit, parseText, parseTitle } from './rules.mjs'
import { createStore } from './store.mjs'
import { createStreams } from './streams.mjs'

const COMMENTS_PER_PAGE = 8
const MAX_COMMENTS = 200
const NEW_ISSUE = { status: 'todo', priority: 'medium', team: 'Triage', labels: [], commentCount: 0 }

/** The issue board's part of the API. With `changesPerSecond: 0`, only `change` and requests alter it. */
export function createBoard({ size = 10_000, changesPerSecond = 200, logLength = 6000, seed = 1 } = {}) {
  const startedAt = Date.now()
  const random = createRandom(seed)
  const issues = Array.from({ length: size }, (_, index) => generateIssue(index + 1, random, startedAt))
  const store = createStore(issues, logLength)
  /** The comments of the issues that somebody has commented on. */
  const threads = new Map()
  const changeOne = createActivity(store, random, (id) => threads.delete(id))
  const pacer = createPacer(changesPerSecond, change)
  const streams = createStreams(store, { onFirst: pacer.start, onNone: pacer.stop })

  function change(count) {
    for (let made = 0; made < count; made++) changeOne()
    streams.publish()
  }

  function save(fields) {
    const issue = store.save(fields)
    streams.publish()
    return issue
  }

  const idAt = ({ pathname }) => Number(/\d+/.exec(pathname))

  function issueAt(url) {
    const issue = store.get(idAt(url))
    if (!issue) throw new Refusal(404, 'This issue has been deleted, or never existed.')
    return issue
  }

  const commentsOn = (issue) => threads.get(issue.id) ?? generateComments(issue, startedAt)

  function listen(_request, { searchParams }) {
    const cursor = searchParams.get('after') || undefined
    if (cursor && !/^\w+-\d{1,15}$/.test(cursor)) {
      throw new Refusal(400, 'Give the cursor of an event as "after", or leave it out.')
    }
    return { stream: (response) => streams.open(response, cursor) }
  }

  function cutStreams() {
    streams.cut()
    return { status: 204 }
  }

  async function createIssue(request) {
    const body = Object(await readJson(request))
    const [title, draftId] = [parseTitle(body.title), parseDraftId(body.draftId)]
    const twin = store.all().find((issue) => issue.title === title)
    if (twin?.draftId === draftId) return { body: twin }
    if (twin) throw new Refusal(409, `RX-${twin.id} has that title already.`)
    return { status: 201, body: save({ ...NEW_ISSUE, id: store.nextId(), title, draftId }) }
  }

  /** Deleting an issue that is gone succeeds, so that a retry is safe. */
  function deleteIssue(_request, url) {
    const issue = store.get(idAt(url))
    if (issue?.status === 'doing') throw new Refusal(409, 'An issue in progress cannot be deleted.')
    if (issue) {
      store.remove(issue.id)
      threads.delete(issue.id)
      streams.publish()
    }
    return { status: 204 }
  }

  async function editIssue(request, url) {
    const edit = parseEdit(await readJson(request))
    const issue = issueAt(url)
    const objection = objectionTo(edit, issue)
    if (objection) throw new Refusal(409, objection)
    return { body: save({ ...issue, ...edit }) }
  }

  /** Newest first. A page begins `before` a comment's id, and is made longer if needed to reach `downTo` another. */
  function listComments(_request, url) {
    const [before, downTo] = ['before', 'downTo'].map((name) => parseCommentId(url.searchParams, name))
    const older = commentsOn(issueAt(url)).filter(({ id }) => id < before)
    const comments = older.reverse().filter(({ id }, index) => index < COMMENTS_PER_PAGE || id >= downTo)
    return { body: { comments, next: older.length > comments.length ? comments.at(-1).id : null } }
  }

  async function postComment(request, url) {
    const body = Object(await readJson(request))
    const [text, draftId] = [parseText(body.text, 'comment', 500), parseDraftId(body.draftId)]
    const issue = issueAt(url)
    const stored = commentsOn(issue).find((comment) => comment.draftId === draftId && comment.text === text)
    if (stored) return { body: stored }
    if (issue.commentCount >= MAX_COMMENTS) {
      throw new Refusal(409, `An issue can have at most ${MAX_COMMENTS} comments.`)
    }
    const comment = { id: issue.commentCount + 1, author: 'You', text, draftId, postedAt: Date.now() }
    threads.set(issue.id, [...commentsOn(issue), comment])
    save({ ...issue, commentCount: comment.id })
    return { status: 201, body: comment }
  }

  return {
    routes: [
      [/^\/api\/board\/events$/, { GET: listen, DELETE: cutStreams }],
      [/^\/api\/board\/issues$/, { POST: createIssue }],
      [/^\/api\/board\/issues\/\d+$/, { PATCH: editIssue, DELETE: deleteIssue }],
      [/^\/api\/board\/issues\/\d+\/comments$/, { GET: listComments, POST: postComment }],
    ],
    // For driving the board by hand.
    store,
    streams,
    change,
  }
}
