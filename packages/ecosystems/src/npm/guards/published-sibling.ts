import { KEPT_ON_PURPOSE, thingOf } from '@fleet-drift/core'
import { rangesClash, type Pin, type PinGuard } from '@fleet-drift/pins'
import { readPackages } from '@fleet-drift/workspace'
import { catalogResolver } from '../catalogs.ts'
import { SIBLING } from '../readers/dependency.ts'
import { members, needs } from './examples.ts'

const LINKING_FILES = ['.npmrc', 'pnpm-workspace.yaml', '.yarnrc.yml']
const LINKING = /^(?:link-workspace-packages *=|(?:linkWorkspacePackages|enableTransparentWorkspaces):) *(\w+)/m

export const publishedSibling: PinGuard = {
  code: 'published-sibling',
  summary:
    'The range is for a workspace member, but asks for a published release of it on purpose: it says `npm:`, linking is turned off, or linking would make a cycle. The placeholder `0.0.0` is left alone too.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: { files: members({ a: needs({ b: 'npm:b@^1.0.0' }), b: { name: 'b', version: '2.0.0' } }) },
  async detect(pins, mark, { repo }) {
    const resolve = catalogResolver(pins)
    const ofSiblings = pins.filter(({ origin, variant }) => origin === 'dependency' && variant === SIBLING)
    const isLinked = (pin: Pin): boolean => (resolve(pin) ?? pin).value.startsWith('workspace:')
    const plain = ofSiblings.filter(pin => !isLinked(pin))
    if (plain.length === 0) return
    const packages = await repo.once(readPackages)
    for (const pin of plain) {
      const [member, sibling] = [packages.owning(pin.file), packages.named(thingOf(pin.subject))]
      const isApart = sibling && rangesClash(sibling.version ?? '*', resolve(pin)?.version?.text ?? '*')
      if (isApart && member?.folder && member !== sibling && packages.withDependencies([sibling]).includes(member))
        mark(pin, `${sibling.name} depends on this package, so linking it would make a cycle`)
      if (pin.value.startsWith('npm:')) mark(pin, '`npm:` asks for a published release')
      if (/^0\.0\.0(?:-|$)/.test(pin.value)) mark(pin, 'it is a placeholder that a release fills in')
    }
    const settings = await Promise.all(
      LINKING_FILES.map(async file => ({ file, linking: LINKING.exec((await repo.text(file)) ?? '')?.[1] })),
    )
    const off = settings.find(({ linking }) => linking === 'false')
    // By default pnpm links only what says `workspace:`. A repo that says so elsewhere for this member knows that.
    const isPnpmDefault = repo.isFile('pnpm-lock.yaml') && settings.every(({ linking }) => linking === undefined)
    const linkedElsewhere = new Set(ofSiblings.filter(isLinked).map(({ subject }) => subject))
    for (const pin of plain) {
      if (off) mark(pin, `${off.file} turns linking off, so it comes from the registry`)
      else if (isPnpmDefault && linkedElsewhere.has(pin.subject))
        mark(pin, 'pnpm takes it from the registry here, while other members link it with `workspace:`')
    }
  },
}
