// In version 2, a pin had a field for each kind of objection, and none of them had a code. Version 3 has cautions.
import { reasonOf, type Field, type Finding, type Rule, type Tie } from '@fleet-drift/core'
import type { Inventory } from '@fleet-drift/inventory'
import { recorded } from '@fleet-drift/judge'
import type { Caution, Pin } from '@fleet-drift/pins'
import type { Part } from './part.ts'

export interface PinV2 extends Omit<Pin, 'side' | 'followers'> {
  labelDateNote?: Field
  command?: string
  asserted?: true
  stuck?: string
  checksumFiles?: { folder: string; versions: string[] }
  held?: string
  side?: { folder: string; ownVersion?: true }
  ownerName?: string
  limits?: { range: string; why: string; meant?: true }[]
  followers?: PinV2[]
}

interface TieV2 extends Omit<Tie, 'fixable'> {
  refusal?: string
  meant?: true
  ifPeers?: true
}

export function fromVersion2(stored: unknown, rules: readonly Rule[]): Part {
  const part = stored as Part
  // Findings had no impact. Only what their rule says of all its errors is known.
  const withImpact = (finding: Finding): Finding =>
    finding.severity === 'error' ? { ...finding, breaks: rules.find(({ id }) => id === finding.rule)?.breaks } : finding
  const migrated = (inventory: Inventory): Inventory => ({
    ...inventory,
    pins: (inventory.pins as PinV2[]).map(pinOf),
    findings: inventory.findings.map(withTies).map(withImpact),
    listed: inventory.listed.map(withTies),
  })
  return { ...part, repos: part.repos.map(repo => ({ ...repo, inventory: repo.inventory && migrated(repo.inventory) })) }
}

function pinOf(old: PinV2): Pin {
  const { labelDateNote, side, followers, ...rest } = old
  const { command: _command, asserted: _asserted, stuck: _stuck, checksumFiles: _files, ...kept } = rest
  const { held: _held, ownerName: _name, limits: _limits, ...pin } = kept
  const cautions = cautionsOf(old)
  return {
    ...pin,
    labelDate: labelDateNote ?? pin.labelDate,
    side: side?.folder,
    cautions: cautions.length > 0 ? cautions : undefined,
    followers: followers?.map(pinOf),
  }
}

function cautionsOf({ owner, ownerName, held, side, limits = [], stuck, checksumFiles, command }: PinV2): Caution[] {
  const [hold, blocker] = [recorded.hold.code, recorded.blocker.code]
  const cautions: Caution[] = limits.map(({ range, why, meant }) => ({ code: meant ? hold : blocker, message: why, outside: range }))
  if (owner === 'generator') cautions.push({ code: 'generated', message: `the file is generated${ownerName ? ` by ${ownerName}` : ''}` })
  if (held !== undefined) cautions.push({ code: hold, message: held })
  if (side?.ownVersion) cautions.push({ code: 'own-version-file', message: `${side.folder} has a version file of its own` })
  if (stuck !== undefined) cautions.push({ code: blocker, message: stuck })
  if (checksumFiles) {
    const { folder, versions } = checksumFiles
    cautions.push({ code: 'checksum-file', message: `${folder} has no file for the new version`, outside: versions.join(' || ') })
  }
  // `{}` stood for the bare version, and now stands for the whole requirement.
  if (command !== undefined) cautions.push({ code: blocker, message: 'other files move with it', command: command.replace('@={}', '@{}') })
  return cautions
}

function withTies<T extends Finding>(finding: T): T {
  const ties = (finding.ties as TieV2[] | undefined)?.filter(({ ifPeers }) => !ifPeers)
  return ties ? { ...finding, ties: ties.map(tieOf) } : finding
}

function tieOf({ refusal, meant, ...tie }: TieV2): Tie {
  const reasons = refusal === undefined ? undefined : [reasonOf(meant ? recorded.hold : recorded.blocker, refusal)]
  return { ...tie, fixable: tie.edits !== undefined, reasons }
}
