// The built-in objects that can be stored, other than containers: Dates, typed arrays, URLs and their like.
import { isObject, tagOf } from '../../shared/objects'
import { kindOf } from '../../shared/values/parts'

const VIEW = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView)$/
const BOXED = /^(Number|String|Boolean|BigInt)$/
const WRITTEN_AS_TEXT = /^(URL|URLSearchParams|Temporal\.\w+)$/
/** A call takes only so many arguments. */
const BYTES_PER_CALL = 0x8000

type Convert = (part: unknown) => unknown
type View = ArrayBufferView & { length?: number }

function toBase64(buffer: ArrayBuffer): string {
  const bytes = new Uint8Array(buffer)
  let text = ''
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL))
  }
  return btoa(text)
}

function fromBase64(base64: string): ArrayBuffer {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes.buffer
}

/** False for a function, a symbol, an Error or another instance of a class. */
export function isStorable(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'function' && typeof value !== 'symbol'
  if (kindOf(value) !== 'leaf') return true
  const tag = tagOf(ArrayBuffer.isView(value) ? value.buffer : value)
  return /^(Date|RegExp|ArrayBuffer)$/.test(tag) || BOXED.test(tag) || WRITTEN_AS_TEXT.test(tag)
}

/** The entry of a leaf that can be stored. `refer` gives the index of a value inside it. */
export function writeLeaf(leaf: object, refer: Convert): unknown[] {
  const tag = tagOf(leaf)
  if (tag === 'Date') return [tag, isNaN(+leaf) ? '' : (leaf as Date).toISOString()]
  if (tag === 'RegExp') return [tag, (leaf as RegExp).source, (leaf as RegExp).flags].filter(Boolean)
  if (tag === 'ArrayBuffer') return [tag, toBase64(leaf as ArrayBuffer)]
  if (BOXED.test(tag)) return ['Object', refer(leaf.valueOf())]
  if (!VIEW.test(tag)) return [tag, leaf.toString()]
  // A Node Buffer shares its memory with unrelated data.
  const view = ('readUInt8' in leaf ? new Uint8Array(leaf as unknown as Uint8Array) : leaf) as View
  const { buffer, byteOffset, byteLength, length = byteLength } = view
  return [tag, refer(buffer), ...(byteLength === buffer.byteLength ? [] : [byteOffset, length])]
}

/** The reverse of {@link writeLeaf}. Undefined for an entry of another type. */
export function readLeaf([type, first, ...rest]: unknown[], read: Convert): unknown {
  const [tag, text] = [type as string, first as string]
  if (tag === 'Date') return new Date(text)
  if (tag === 'RegExp') return new RegExp(text, rest[0] as string)
  if (tag === 'ArrayBuffer') return fromBase64(text)
  if (tag === 'Object') return Object(read(first))
  if (WRITTEN_AS_TEXT.test(tag)) {
    const [name, member] = tag.split('.')
    const Type = Reflect.get(globalThis, name!)
    return member ? Type[member].from(text) : new Type(text)
  }
  const buffer = VIEW.test(tag) && read(first)
  if (tagOf(buffer) === 'ArrayBuffer') return new (Reflect.get(globalThis, tag))(buffer, ...rest)
}

/** A Date or a buffer can be changed in place too. What cannot be stored is not copied. */
export function copyLeaf(leaf: object, copy: Convert): unknown {
  if (leaf instanceof Date) return new Date(+leaf)
  if (!isStorable(leaf)) return leaf
  const entry = writeLeaf(leaf, (part) => part)
  return readLeaf(entry, copy)
}

/** The same for two leaves that are stored alike. Undefined for one that cannot be stored. */
export function describeLeaf(leaf: unknown): unknown {
  if (isStorable(leaf))
    return isObject(leaf) ? `[${writeLeaf(leaf, describeLeaf).map(String).join(' ')}]` : leaf
}
