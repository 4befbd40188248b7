import { StringDecoder } from 'node:string_decoder'
import { decode } from './encoding.ts'
import { limits, TooLarge } from './limits.ts'
import { refuseNonContent } from './parser.ts'
import type { Snapshot } from './snapshot.ts'

export interface ChunkedText {
  chunks: AsyncIterable<string> | Iterable<string>
  /** It is past the limit for other files, so a reader must not keep all of it. Otherwise it is one chunk. */
  isLarge: boolean
}

/** Reads a file that may be far larger than others, as a lockfile can be. Throws `Unreadable`. */
export async function textInChunks(snapshot: Snapshot, path: string): Promise<ChunkedText> {
  try {
    const { text } = decode(await snapshot.read(path))
    refuseNonContent(text)
    return { chunks: [text], isLarge: false }
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error
    if (error.bytes > limits.lockfileBytes) throw new TooLarge(error.bytes, limits.lockfileBytes)
    if (!snapshot.stream) throw error
    return { chunks: decoded(snapshot.stream(path)), isLarge: true }
  }
}

async function* decoded(chunks: AsyncIterable<Buffer>): AsyncIterable<string> {
  const decoder = new StringDecoder('utf8')
  for await (const chunk of chunks) yield decoder.write(chunk)
}
