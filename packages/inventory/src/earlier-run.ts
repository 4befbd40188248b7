// What a run learned of a repo, file by file and rule by rule, so that the next redoes only what an edit can have changed.
import {
  getOrInsert,
  mentionOf,
  MENTIONS,
  type Fault,
  type Repo,
  type Snapshot,
  type Summary,
  type Trace,
} from '@fleet-drift/core'
import { layoutOf } from '@fleet-drift/snapshot'

/** Past this many files whose summaries had to be made again, the record is worth rewriting. */
const MAX_RECHECKED = 20

/** Plain data: a rule's findings, or the result of another analysis that is kept as they are. */
export type Found = object[]

export interface Result {
  found: Found
  trace: Trace
}

/** What an edit changed in a summary. */
type Move = 'content' | 'lines'

/** A rule's findings, and what they rest on. Files are named by their place in `RunRecord.files`. */
interface RuleRecord {
  found: Found
  read: number[]
  summarised: [summary: string, files: number[]][]
  advisory: string[]
  /** It rests on more than the record can tell, and runs every time. */
  isOpen: boolean
}

/** Plain data. */
export interface RunRecord {
  /** The rules hold only for these paths and this config. The summaries hold for any. */
  setting: string
  files: string[]
  /** Each file's blob id or stamp. Null matches nothing. */
  versions: (string | null)[]
  /** By a summary's name, one for each file. */
  summaries: [summary: string, values: (string | null)[]][]
  /** Every rule that ran. */
  rules: [id: string, record: RuleRecord][]
  faults: Fault[]
}

/** Where a repo's record is kept. */
export interface RecordStore {
  load(): RunRecord | undefined
  save(record: RunRecord): void
}

export class EarlierRun {
  /** The rules whose findings still hold. */
  readonly reused = new Map<string, RuleRecord>()
  /** All the rules to judge by, if the record is for the same setting. */
  ruleIds: string[] | undefined
  readonly #repo: Repo
  readonly #snapshot: Snapshot
  readonly #store: RecordStore
  readonly #setting: string
  #record: RunRecord | undefined
  #changed = new Set<number>()

  /** @param config Stands for all else that findings depend on. */
  constructor(repo: Repo, snapshot: Snapshot, store: RecordStore, config: string) {
    this.#repo = repo
    this.#snapshot = snapshot
    this.#store = store
    this.#setting = layoutOf(snapshot) + config
  }

  async recall(): Promise<void> {
    const record = (this.#record = this.#store.load())
    if (!record) return
    const { files, versions, summaries, rules } = record
    files.forEach((file, index) => {
      if (versions[index] === null || versions[index] !== this.#versionOf(file)) this.#changed.add(index)
    })
    if (record.setting === this.#setting) {
      this.ruleIds = rules.map(([id]) => id)
      const moved = new Map<string, Map<number, Move>>()
      for (const [name, values] of summaries) moved.set(name, await this.#moved(name, values))
      const holds = ({ found, read, summarised }: RuleRecord): boolean => {
        const isNamed = (index: number): boolean =>
          JSON.stringify(found).includes(JSON.stringify(files[index]).slice(1, -1))
        const matters = (index: number, move: Move | undefined): boolean =>
          move === 'content' || (move === 'lines' && isNamed(index))
        return (
          !read.some(index => this.#changed.has(index)) &&
          !summarised.some(
            ([name, indexes]) =>
              moved.get(name)!.size > 0 && indexes.some(index => matters(index, moved.get(name)!.get(index))),
          )
        )
      }
      for (const [id, rule] of rules) if (!rule.isOpen && holds(rule)) this.reused.set(id, rule)
      this.#rerunTogether(record.faults.map(({ file }) => this.#readersOf(file)))
    }
  }

  /** Hands the repo the faults that the reused rules met, and which of their files are advisory. */
  restoreFaults(): void {
    for (const { advisory } of this.reused.values()) for (const file of advisory) this.#repo.markAdvisory(file)
    for (const fault of this.#record?.faults ?? [])
      if (this.#readersOf(fault.file).some(id => this.reused.has(id))) this.#repo.addFault(fault)
  }

  /** Hands the repo what is still known of its files. Only a rule that runs needs that. */
  restoreSummaries(): void {
    for (const [name, values] of this.#record?.summaries ?? []) {
      const known = getOrInsert(this.#repo.knownSummaries, name, () => new Map())
      values.forEach((value, index) => {
        if (value !== null && !this.#changed.has(index)) known.set(this.#record!.files[index]!, value)
      })
    }
  }

  /**
   * @param fresh The rules that ran, once all have ended.
   * @param keepsFaults Whether the repo's faults are the rules' own, and would be met again.
   */
  save(ruleIds: readonly string[], fresh: ReadonlyMap<string, Result>, keepsFaults: boolean): void {
    const wasNeverKept = (id: string): boolean =>
      this.#record!.rules.some(([other, rule]) => other === id && rule.isOpen)
    if (this.ruleIds && [...fresh.keys()].every(wasNeverKept) && this.#changed.size <= MAX_RECHECKED) return
    // If any rule ran, they were restored for it.
    if (fresh.size === 0) this.restoreSummaries()
    const faults = [...this.#repo.faults.values()]
    const places = new Map<string, number>()
    const placeOf = (file: string): number => getOrInsert(places, file, () => places.size)
    const again = (indexes: number[]): number[] => indexes.map(index => placeOf(this.#record!.files[index]!))
    const rules = ruleIds.map((id): RunRecord['rules'][number] => {
      const old = this.reused.get(id)
      if (old)
        return [
          id,
          { ...old, read: again(old.read), summarised: old.summarised.map(([name, files]) => [name, again(files)]) },
        ]
      const { read, summarised, advisory, isOpen } = fresh.get(id)!.trace.whole()
      const record: RuleRecord = {
        found: fresh.get(id)!.found,
        read: [...read].map(placeOf),
        summarised: [...summarised].map(([name, files]) => [name, [...files].map(placeOf)]),
        advisory: [...advisory],
        isOpen: isOpen || (!keepsFaults && faults.some(({ file }) => read.has(file))),
      }
      return [id, record]
    })
    const known = [...this.#repo.knownSummaries]
    for (const [, values] of known) for (const file of values.keys()) placeOf(file)
    const files = [...places.keys()]
    this.#store.save({
      setting: this.#setting,
      files,
      versions: files.map(file => this.#versionOf(file)),
      summaries: known.map(([name, values]) => [name, files.map(file => values.get(file) ?? null)]),
      rules,
      faults: keepsFaults ? faults : [],
    })
  }

  /** It is not known which of a file's readers met its fault, so either all of them are reused or none. */
  #rerunTogether(groups: string[][]): void {
    const isSplit = (ids: string[]): boolean => new Set(ids.map(id => this.reused.has(id))).size > 1
    for (let split = groups.find(isSplit); split; split = groups.find(isSplit))
      for (const id of split) this.reused.delete(id)
  }

  #readersOf(file: string): string[] {
    const index = this.#record!.files.indexOf(file)
    return this.#record!.rules.filter(([, { read }]) => read.includes(index)).map(([id]) => id)
  }

  /** The changed files of which this summary changed too. */
  async #moved(name: string, values: readonly (string | null)[]): Promise<Map<number, Move>> {
    const moved = new Map<number, Move>()
    const indexes = [...this.#changed].filter(index => values[index] !== null)
    if (indexes.length === 0) return moved
    const [paths, summary] = [indexes.map(index => this.#record!.files[index]!), await summaryNamed(name)]
    const { withoutLines = String } = summary
    for (const [at, now] of (await this.#repo.summarise(paths, summary)).entries()) {
      const [index, before] = [indexes[at]!, values[indexes[at]!]!]
      if (withoutLines(now) !== withoutLines(before) || this.#repo.faults.has(paths[at]!)) moved.set(index, 'content')
      else if (now !== before) moved.set(index, 'lines')
    }
    return moved
  }

  #versionOf(file: string): string | null {
    const entry = this.#snapshot.entries.get(file)
    return entry ? (entry.id ?? this.#snapshot.stampOf?.(file) ?? null) : 'absent'
  }
}

async function summaryNamed(name: string): Promise<Summary> {
  if (name.startsWith(MENTIONS)) return mentionOf(name.slice(MENTIONS.length))
  const { IMPORTS, SPECIFIERS } = await import('@fleet-drift/parsers/imports')
  return [IMPORTS, SPECIFIERS].find(summary => summary.name === name)!
}
