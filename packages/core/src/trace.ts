import { getOrInsert } from './collections.ts'

/** What one analysis took from a repo's files. Their paths and modes are taken to matter to all. */
export class Trace {
  /** The files of which any byte may matter. */
  readonly read = new Set<string>()
  /** By a summary's name, the files of which only that was taken. */
  readonly summarised = new Map<string, Set<string>>()
  /** The files that it marked as advisory. */
  readonly advisory = new Set<string>()
  /** The analyses whose results it used. */
  readonly uses = new Set<Trace>()
  /** It looked beyond the snapshot's own files. */
  isOpen = false

  /** With all that those took. An analysis may read on after it has returned, so ask when all is done. */
  whole(): Trace {
    const whole = new Trace()
    const traces = new Set<Trace>([this])
    for (const { read, summarised, advisory, uses, isOpen } of traces) {
      for (const path of read) whole.read.add(path)
      for (const path of advisory) whole.advisory.add(path)
      for (const [name, paths] of summarised) {
        const all = getOrInsert(whole.summarised, name, () => new Set())
        for (const path of paths) all.add(path)
      }
      for (const used of uses) traces.add(used)
      whole.isOpen ||= isOpen
    }
    return whole
  }
}
