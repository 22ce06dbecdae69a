// JavaScript can only list all of an object's keys, and for a huge dictionary that alone can take a frame.
// So such a dictionary is listed once, and a sample of its keys stands for it, and for its copies, from then on.
import { hasOwn } from '../objects'
import { pageWide } from '../page-wide'

export interface Listing {
  keys: string[]
  /** Infinite if `keys` is a sample. */
  size: number
  /** How many keys had to be listed. */
  cost: number
}

interface Sample {
  /** The first and the last keys. */
  ends: string[]
  /** Keys from all over the dictionary. An object that has them all is taken for a copy of it. */
  landmarks: string[]
}

const HUGE = 4000
const KEYS_AT_EACH_END = 250
const LANDMARKS = 8
const RECENT_SAMPLES = 8

const { keys: ownKeys } = Object
const samples = /* @__PURE__ */ pageWide('key samples', /* @__PURE__ */ new WeakMap<object, Sample>())
const recent = /* @__PURE__ */ pageWide<Sample[]>('recent key samples', [])

function takeSample(keys: string[]): Sample {
  const step = keys.length / LANDMARKS
  const sample = {
    ends: [...keys.slice(0, KEYS_AT_EACH_END), ...keys.slice(-KEYS_AT_EACH_END)],
    landmarks: Array.from({ length: LANDMARKS }, (_, index) => keys[Math.floor((index + 0.5) * step)]!),
  }
  if (recent.unshift(sample) > RECENT_SAMPLES) recent.pop()
  return sample
}

export function listKeys(object: object): Listing {
  let sample =
    samples.get(object) || recent.find(({ landmarks }) => landmarks.every((key) => hasOwn(object, key)))
  let cost = 0
  if (!sample) {
    const keys = ownKeys(object)
    cost = keys.length
    if (cost <= HUGE) return { keys, size: cost, cost }
    sample = takeSample(keys)
  }
  samples.set(object, sample)
  return { keys: sample.ends, size: Infinity, cost }
}
