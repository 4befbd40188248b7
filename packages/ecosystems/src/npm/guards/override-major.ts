import { groupBy, KEPT_ON_PURPOSE } from '@fleet-drift/core'
import { fleetOf, jsonLine, majorOf, repeats, type PinGuard } from '@fleet-drift/pins'
import { rangeOf } from '../versioning.ts'

export const overrideMajor: PinGuard = {
  code: 'override-major',
  summary:
    "The pin overrides a transitive dependency. The packages that ask for it may need its major, and another repo's version says nothing about them.",
  ...KEPT_ON_PURPOSE,
  example: fleetOf({
    api: { 'package.json': jsonLine({ dependencies: { glob: '11.0.0' } }) },
    web: { 'package.json': jsonLine({ overrides: { glob: '7.2.3' } }) },
  }),
  detect(pins, mark) {
    const overrides = pins.filter(({ origin }) => origin === 'override')
    const subjects = new Set(overrides.map(({ subject }) => subject))
    const asked = groupBy(
      pins.filter(({ subject, origin }) => subjects.has(subject) && (origin === 'dependency' || origin === 'catalog')),
      ({ subject }) => subject,
    )
    for (const pin of overrides) {
      const own = rangeOf(pin)
      if (!own || asked.get(pin.subject)?.some(other => repeats(own, rangeOf(other)))) continue
      mark(pin, 'it overrides what other packages ask for, and they may need this major', {
        outside: majorOf(own.version),
      })
    }
  },
}
