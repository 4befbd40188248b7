// What keeps pnpm, npm or Yarn itself from a later major.
import { groupBy, thingOf } from '@fleet-drift/core'
import { entriesAt } from '@fleet-drift/parsers'
import { isUse, jsonLine, placeOf, rangesClash, type PinGuard, type RepoPins, type StatedPin } from '@fleet-drift/pins'
import { readWorkspace } from '@fleet-drift/workspace'
import { toolVersionOf } from '../../tools/versioning.ts'

/** The `engines.node` of each major of a package manager, as published. */
const NEEDED_NODES = new Map<string, Record<number, string>>([
  ['tool:pnpm', { 8: '>=16.14', 9: '>=18.12', 10: '>=18.12', 11: '>=22.13', 12: '>=18' }],
  ['tool:npm', { 10: '^18.17.0 || >=20.5.0', 11: '^20.17.0 || >=22.9.0', 12: '^22.22.2 || ^24.15.0 || >=26.0.0' }],
  ['tool:yarn', { 4: '>=18.12' }],
])

export const managerNode: PinGuard = {
  code: 'manager-node',
  summary:
    'The winning major of the package manager cannot start on a Node that the repo runs it with. The needs of pnpm 8 to 12, npm 10 to 12 and Yarn 4 are known.',
  verdict: 'never',
  kind: 'tool',
  example: {
    files: {
      'package.json': jsonLine({ packageManager: 'pnpm@10.4.1' }),
      '.tool-versions': 'nodejs 20.19.0\npnpm 11.1.3\n',
    },
  },
  async detect(pins, mark, context) {
    const managers = pins.filter(({ subject }) => NEEDED_NODES.has(subject))
    for (const [subject, own] of groupBy(managers, pin => pin.subject)) {
      const nodes = await nodesThatRun(thingOf(subject), context)
      for (const [major, needed] of Object.entries(NEEDED_NODES.get(subject)!)) {
        const node = nodes.find(pin => rangesClash(toolVersionOf(pin)!.range, needed))
        if (!node) continue
        const message = `${thingOf(subject)} ${major} needs Node ${needed}, but ${placeOf(node)} runs Node ${node.value}`
        for (const pin of own) if (majorNumberOf(pin) !== Number(major)) mark(pin, message, { inside: `${major}.x` })
      }
    }
  },
}

/** The Node of a version file at the root, and of each workflow or Dockerfile that names the package manager. */
async function nodesThatRun(manager: string, { repo, stated }: RepoPins): Promise<StatedPin[]> {
  const pins = [...(await stated('tool')), ...(await stated('image'))]
  const running: StatedPin[] = []
  for (const node of pins.filter(pin => /^(?:tool|image):node$/.test(pin.subject) && toolVersionOf(pin))) {
    const isNamed = async (): Promise<boolean> =>
      new RegExp(`\\b${manager}\\b`).test((await repo.text(node.file)) ?? '')
    if (isUse(node) ? await isNamed() : !node.file.includes('/')) running.push(node)
  }
  return running
}

export const pnpmSettings: PinGuard = {
  code: 'pnpm-settings',
  summary:
    'From version 11 on, pnpm ignores the `pnpm` field of package.json, and would silently drop its overrides and patches.',
  verdict: 'never',
  kind: 'tool',
  example: {
    files: {
      'package.json': jsonLine({ packageManager: 'pnpm@10.4.1', pnpm: { overrides: {} } }),
      '.tool-versions': 'pnpm 11.1.3\n',
    },
  },
  async detect(pins, mark, { repo }) {
    const older = pins.filter(pin => pin.subject === 'tool:pnpm' && (majorNumberOf(pin) ?? 0) < 11)
    const [setting] = older.length > 0 ? entriesAt((await repo.once(readWorkspace)).root?.manifest, 'pnpm') : []
    if (!setting) return
    const message = `pnpm 11 does not read "pnpm.${setting[0]}" in package.json, so that has to move to pnpm-workspace.yaml first`
    for (const pin of older) mark(pin, message, { inside: '>=11' })
  },
}

function majorNumberOf(pin: StatedPin): number | undefined {
  return toolVersionOf(pin)?.version.numbers[0]
}
