import { groupBy, kindOf, nameOf } from '@fleet-drift/core'
import { ecosystemOf } from '@fleet-drift/ecosystems'
import { fleetOf, nearestAbove, type PinGuard } from '@fleet-drift/pins'

export const lockfile: PinGuard = {
  code: 'lockfile',
  summary:
    "A lockfile records the pin, and fleet-drift cannot refresh that kind of lockfile. Editing the pin alone would break a locked install, so the fix is the ecosystem's own command.",
  verdict: 'never',
  example: fleetOf({
    api: { 'go.mod': 'require example.com/wire v1.2.0\n' },
    web: { 'go.mod': 'require example.com/wire v1.1.0\n' },
  }),
  detect(pins, mark, { repo }) {
    const { lockfiles = [] } = ecosystemOf(kindOf(pins[0]?.subject ?? ''))
    const manual = lockfiles.filter(({ isRefreshedBySync }) => !isRefreshedBySync)
    if (manual.length === 0) return
    for (const [file, own] of groupBy(pins, pin => pin.file)) {
      const found = manual.find(
        ({ name, manifest, isRequired }) => manifest === nameOf(file) && (isRequired || nearestAbove(repo, file, name)),
      )
      if (!found) continue
      for (const pin of own.filter(({ quiet }) => !quiet)) {
        const command = found.commandToMove?.(pin, repo)
        if (command === undefined) mark(pin, `${found.name} records it too, so run \`${found.refresh}\` after the edit`)
        else mark(pin, `${found.name} has to be updated with it`, { command })
      }
    }
  },
}
