import type { Holding, RepoOutcome } from '@fleet-drift/core'
import { getOrInsert } from '@fleet-drift/core/collections'
import { unpack, withSyncArguments, type PageData, type PageFinding } from '../data.ts'

export const STATE_NAMES = {
  current: 'Current',
  behind: 'Behind',
  forked: 'Forked',
  conflict: 'Conflict',
  missing: 'Missing',
  local: 'Inside the repo',
  allowed: 'Allowed',
  unread: 'Not read',
}
export type State = keyof typeof STATE_NAMES

/** From the most pressing to the least. */
export const LEVELS = ['error', 'warning', 'allowed', 'current'] as const
export type Level = (typeof LEVELS)[number]

/** One subject in one repo. */
export interface Cell {
  repo: string
  holding?: Holding
  /** The most pressing first. */
  findings: PageFinding[]
}

export interface Subject {
  name: string
  kind: string
  /** The name without its kind. */
  thing: string
  cells: Map<string, Cell>
  /** The value that the fleet should hold, if one has won. */
  target?: string
  cellsAt: Record<Level, number>
  /** How many of its findings break. */
  breaking: number
}

export interface Model {
  data: PageData
  repos: Map<string, RepoOutcome>
  /** The most drifted first. */
  subjects: Map<string, Subject>
  /** The most pressing first, allowed ones included. */
  findings: PageFinding[]
}

const FLEET_STATES = new Map<string, State>(
  (['behind', 'forked', 'conflict', 'missing'] as const).map(state => [`fleet/${state}`, state]),
)

export function levelOf(finding: PageFinding | undefined): Level {
  return !finding ? 'current' : finding.reason === undefined ? finding.severity : 'allowed'
}

export function isBreaking({ impact, reason }: PageFinding): boolean {
  return impact === 'breaks' && reason === undefined
}

export function stateOf(finding: PageFinding | undefined): State {
  const level = levelOf(finding)
  return level === 'current' || level === 'allowed' ? level : (FLEET_STATES.get(finding!.rule) ?? 'local')
}

export function valueOf({ findings, holding }: Cell): string {
  return findings[0]?.saw ?? holding!.value
}

/** Whether `sync` would end this finding. */
export function isSyncable(finding: PageFinding): boolean {
  return finding.fixable && finding.reason === undefined && FLEET_STATES.has(finding.rule)
}

export function buildModel(data: PageData): Model {
  const subjects = new Map<string, Subject>()
  const cellOf = ({ subject: name, repo }: { subject: string; repo: string }): Cell => {
    const { cells } = getOrInsert(subjects, name, emptySubject)
    return getOrInsert(cells, repo, () => ({ repo, findings: [] }))
  }
  const rank = (finding: PageFinding): number =>
    (isBreaking(finding) ? -1 : LEVELS.indexOf(levelOf(finding))) * 2 + Number(!FLEET_STATES.has(finding.rule))
  const completed = data.longArguments
    ? withSyncArguments(data.findings, rest => `${data.longArguments} ${rest}`)
    : data.findings
  const findings = unpack(completed).sort((a, b) => rank(a) - rank(b))
  for (const holding of unpack(data.holdings)) cellOf(holding).holding = holding
  for (const finding of findings) cellOf(finding).findings.push(finding)
  for (const subject of subjects.values()) {
    const cells = [...subject.cells.values()]
    for (const cell of cells) subject.cellsAt[levelOf(cell.findings[0])]++
    subject.breaking = cells.flatMap(cell => cell.findings).filter(isBreaking).length
    subject.target = targetOf(cells)
  }
  return {
    data,
    repos: new Map(data.repos.map(repo => [repo.name, repo])),
    subjects: new Map([...subjects].sort(([, a], [, b]) => byDrift(a, b))),
    findings,
  }
}

function emptySubject(name: string): Subject {
  const kind = /^[a-z-]+(?=:)/.exec(name)?.[0]
  const thing = kind === undefined ? name : name.slice(kind.length + 1)
  return {
    name,
    kind: kind ?? 'other',
    thing,
    cells: new Map(),
    cellsAt: { error: 0, warning: 0, allowed: 0, current: 0 },
    breaking: 0,
  }
}

function targetOf(cells: Cell[]): string | undefined {
  const trailing = cells.flatMap(cell =>
    cell.findings.filter(({ rule }) => FLEET_STATES.has(rule) && rule !== 'fleet/conflict'),
  )
  // Variants of an image, or majors that a policy keeps apart, each have their own winner.
  const wanted = new Set(trailing.map(finding => finding.wanted))
  return wanted.size === 1 ? [...wanted][0] : undefined
}

function byDrift(first: Subject, second: Subject): number {
  const [a, b] = [first.cellsAt, second.cellsAt]
  return (
    second.breaking - first.breaking ||
    b.error - a.error ||
    b.warning - a.warning ||
    b.allowed - a.allowed ||
    b.current - a.current ||
    (first.name < second.name ? -1 : 1)
  )
}
