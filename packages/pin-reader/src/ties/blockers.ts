// What has to be cleared away before a pin can pass some version.
import { groupBy, isOwn, nameOf, thingOf, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { at, entriesAt, isWorkflow, parseYaml, textAt } from '@fleet-drift/parsers'
import { readWorkspace } from '@fleet-drift/workspace'
import { limit } from '../classify/marks.ts'
import { ownerOf } from '../classify/owner.ts'
import { statedPins } from '../read-files.ts'
import { isEcho } from '../readers/reader.ts'
import { constraintOf } from '../versions/constraint.ts'
import { isRange, rangesMeet } from '../versions/range.ts'

/** The `engines.node` of each major of a package manager, as published. */
const NEEDED_NODES = new Map<string, Record<number, string>>([
  ['tool:pnpm', { 8: '>=16.14', 9: '>=18.12', 10: '>=18.12', 11: '>=22.13', 12: '>=18' }],
  ['tool:npm', { 10: '^18.17.0 || >=20.5.0', 11: '^20.17.0 || >=22.9.0', 12: '^22.22.2 || ^24.15.0 || >=26.0.0' }],
  ['tool:yarn', { 4: '>=18.12' }],
])

export async function attachBlockers(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const managers = pins.filter(({ subject }) => NEEDED_NODES.has(subject))
  for (const [subject, own] of groupBy(managers, pin => pin.subject)) await limitToRunnable(repo, subject, own)
  await limitToReadSettings(
    repo,
    managers.filter(({ subject }) => subject === 'tool:pnpm'),
  )
  await stopGenerators(
    repo,
    pins.filter(({ origin }) => origin === 'dependency'),
  )
  await limitToPatched(
    repo,
    pins.filter(({ origin }) => origin === 'dependency' || origin === 'catalog' || origin === 'override'),
  )
}

/** A package manager does not move to a major that cannot start on a Node which runs it. */
async function limitToRunnable(repo: Repo, subject: string, pins: readonly Pin[]): Promise<void> {
  const name = thingOf(subject)
  const [tools, images] = await Promise.all([statedPins(repo, 'tool'), statedPins(repo, 'image')])
  const runsIt = async (node: StatedPin): Promise<boolean> =>
    isEcho(node) ? new RegExp(`\\b${name}\\b`).test((await repo.text(node.file)) ?? '') : !node.file.includes('/')
  for (const node of [...tools, ...images].filter(pin => /^(?:tool|image):node$/.test(pin.subject))) {
    const runs = constraintOf(node)
    if (!runs || !(await runsIt(node))) continue
    for (const [major, needed] of Object.entries(NEEDED_NODES.get(subject)!)) {
      if (rangesMeet(runs.range, needed)) continue
      const why = `${name} ${major} needs Node ${needed}, so ${node.file}:${node.line} has to leave Node ${node.value} first`
      for (const pin of pins) {
        const range = `<${major} || >${major}`
        if (
          constraintOf(pin)?.version.numbers[0] !== Number(major) &&
          !pin.limits?.some(known => known.range === range)
        )
          limit(pin, { range, why })
      }
    }
  }
}

/** From 11 on, pnpm passes over the `pnpm` field, and would drop its overrides and patches without a word. */
async function limitToReadSettings(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const [setting] = pins.length > 0 ? entriesAt((await repo.once(readWorkspace)).root?.manifest, 'pnpm') : []
  const why = `pnpm 11 does not read "pnpm.${setting?.[0]}" in package.json, so that has to move to pnpm-workspace.yaml first`
  for (const pin of setting ? pins : [])
    if ((constraintOf(pin)?.version.numbers[0] ?? 0) < 11) limit(pin, { range: '<11', why })
}

/** A generator that moves without being run leaves its files stale, and its own check fails on them. */
async function stopGenerators(repo: Repo, pins: readonly Pin[]): Promise<void> {
  for (const file of pins.length > 0 ? repo.under('.github/workflows').filter(isWorkflow) : []) {
    const { owner, ownerName } = await ownerOf(repo, file)
    for (const pin of owner === 'generator' ? pins.filter(({ subject }) => thingOf(subject) === ownerName) : [])
      pin.stuck ??= `it generates ${file}, so it has to be run again with the move`
  }
}

/** A patch that is keyed to a version stops being applied, or fails the install, once the package has left it. */
async function limitToPatched(repo: Repo, pins: readonly Pin[]): Promise<void> {
  if (pins.length === 0) return
  const bySubject = groupBy(pins, ({ subject }) => subject)
  for (const { key, place } of await patchesOf(repo)) {
    const [, name, range] = /^(.+?)@(?:npm:)?(.+)$/.exec(key) ?? []
    if (range === undefined || !isRange(range)) continue
    const why = `the patch at ${place} is for ${name} ${range}, so it has to be made again or dropped first`
    for (const pin of bySubject.get(`dependency:${name}`) ?? []) {
      if (pin.version && rangesMeet(pin.version.text, range))
        limit(pin, { range: /^\d+\.\d+\.\d/.test(range) ? `<=${range}` : range, why })
    }
  }
}

/** pnpm's and Bun's `patchedDependencies`, Yarn's `patch:` resolutions, and the files of patch-package. */
async function patchesOf(repo: Repo): Promise<{ key: string; place: string }[]> {
  const manifest = (await repo.once(readWorkspace)).root?.manifest
  const tables = [
    ['package.json', manifest],
    ['package.json', at(manifest, 'pnpm')],
    ['pnpm-workspace.yaml', await repo.parse('pnpm-workspace.yaml', parseYaml)],
  ] as const
  const listed = tables.flatMap(([file, holder]) =>
    entriesAt(holder, 'patchedDependencies').map(([key, { keyLine }]) => ({ key, place: `${file}:${keyLine}` })),
  )
  const resolved = entriesAt(manifest, 'resolutions').flatMap(([, node]) => {
    const key = /^patch:(.+?)#/.exec(textAt(node) ?? '')?.[1]?.replace(/%3A/i, ':')
    return key === undefined ? [] : [{ key, place: `package.json:${node.keyLine}` }]
  })
  const named = repo
    .under('patches')
    .filter(isOwn)
    .flatMap(place => {
      const [, name, version] = /^((?:@[^+]+\+)?[^+]+)\+(\d[^+]*?)(?:\+.*)?(?:\.dev)?\.patch$/.exec(nameOf(place)) ?? []
      return name === undefined ? [] : [{ key: `${name.replace('+', '/')}@${version}`, place }]
    })
  return [...listed, ...resolved, ...named]
}
