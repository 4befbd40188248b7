import { groupBy, isCommit, joinPath, toJson, Unreadable } from '@fleet-drift/core'
import { at, expectAt, expectKind, fieldOf, parseJsonc, textAt, type MapNode, type Node } from '@fleet-drift/parsers'
import {
  cautioned,
  compareConstraints,
  constraintIn,
  isMajorMove,
  type FoundPin,
  type Pin,
  type Reader,
} from '@fleet-drift/pins'
import { secondRow } from './guards.ts'
import { upstreamOf } from './subject.ts'
import { upstreamVersioning } from './versioning.ts'

const POLICIES: readonly Pin['policy'][] = ['track-latest', 'major-gate', 'locked']

export const lockstep: Reader<Node> = {
  files: 'lockstep.json, xport.json',
  reads: [['`version-pin` rows, at the root or under `.config/`', 'upstream:<owner>/<repo>']],
  examples: [
    {
      file: '.config/lockstep.json',
      text: toJson({
        upstreams: { z: { repo: 'https://h.example/a/z' } },
        rows: [{ kind: 'version-pin', upstream: 'z', pinned_sha: '1'.repeat(40), pinned_tag: 'v1.3' }],
      }),
      pins: 1,
    },
  ],
  matches: path => path.endsWith('.json') && /^(?:\.config\/(?:[^/]+\/)?)?(?:lockstep|xport)\.json$/.test(path),
  syntax: parseJsonc,
  read(parsed) {
    const root = expectKind(parsed, 'map', 'the file')
    const upstreams = expectAt(root, 'upstreams', 'map')
    const rows = (expectAt(root, 'rows', 'list')?.items ?? []).filter(
      (row): row is MapNode => row.kind === 'map' && textAt(row, 'kind') === 'version-pin',
    )
    return [...groupBy(rows, row => textAt(row, 'upstream'))].flatMap(([name, own]) => {
      const main = rowPin(own.find(row => textAt(row, 'id') === name) ?? own[0]!, upstreams)
      return own.map(row => besideMainRow(rowPin(row, upstreams), main))
    })
  },
}

/** The row whose id is the upstream's name, or else the first, states the upstream's version. */
function besideMainRow(pin: FoundPin, main: FoundPin): FoundPin {
  const [own, theirs] = [pin, main].map(({ version }) => constraintIn(upstreamVersioning, version?.text))
  if (!own || !theirs || (compareConstraints(own, theirs) <= 0 && !isMajorMove(own, theirs))) return pin
  return cautioned(pin, secondRow, `the row at line ${main.line} states the version of this upstream`)
}

function rowPin(row: MapNode, upstreams: MapNode | undefined): FoundPin {
  const name = expectAt(row, 'upstream', 'scalar')?.value ?? ''
  const upstream = at(upstreams, name)
  if (!upstream) {
    throw new Unreadable(
      `a row names the upstream "${name}", which "upstreams" lacks`,
      row.start,
      `Add "${name}" to "upstreams".`,
    )
  }
  const commit = expectAt(row, 'pinned_sha', 'scalar')
  if (commit && !isCommit(commit.value)) {
    throw new Unreadable(
      `"pinned_sha" is "${commit.value}", where a commit is wanted`,
      commit.start,
      'Write the commit in hex.',
    )
  }
  const tag = expectAt(row, 'pinned_tag', 'scalar')
  const submodule = textAt(upstream, 'submodule')
  const pin: FoundPin = {
    ...upstreamOf(textAt(upstream, 'repo') ?? name),
    value: (tag ?? commit)?.value ?? '',
    line: (tag ?? commit ?? row).line,
    origin: 'lockstep',
    version: tag && fieldOf(tag),
    commit: commit && fieldOf(commit),
    path: submodule && joinPath('', submodule),
    name,
    policy: POLICIES.find(policy => policy === textAt(row, 'upgrade_policy')),
  }
  return pin
}
