export const TEXT = 'Grüße, 日本語, 🙂'
export const BYTES = Array.from({ length: 256 }, (_, byte) => byte)

/** Reads a Blob as users must where it has no `arrayBuffer`. */
export async function bytesOf(blob) {
  const buffer = await (blob.arrayBuffer?.() ??
    new Promise((resolve) => {
      const reader = new FileReader()
      reader.onload = () => resolve(reader.result)
      reader.readAsArrayBuffer(blob)
    }))
  return [...new Uint8Array(buffer)]
}

/** Lets promises settle, and leaves fake timers where they are. */
export async function microtasks() {
  for (let turn = 0; turn < 100; turn++) await Promise.resolve()
}
