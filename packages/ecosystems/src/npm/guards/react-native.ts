import { groupBy, thingOf } from '@fleet-drift/core'
import type { PinGuard } from '@fleet-drift/pins'
import { members, needs } from './examples.ts'

/** For each package, the packages whose version it decides. */
const DECIDES = new Map([
  ['dependency:react-native', /^react(?:-dom|-test-renderer)?$|^@react-native\//],
  ['dependency:expo', /^(?:react-native|expo-)/],
])

export const reactNative: PinGuard = {
  code: 'react-native',
  summary:
    "React Native runs with one release of React, and Expo's SDK chooses its own modules, though no peer range says so. They move only when a person upgrades the framework.",
  verdict: 'never',
  softens: 'by-default',
  example: {
    files: members({ phone: needs({ react: '18.2.0', 'react-native': '0.73.6' }), web: needs({ react: '19.1.0' }) }),
  },
  detect(pins, mark) {
    const frameworks = pins.filter(({ origin, subject }) => origin === 'dependency' && DECIDES.has(subject))
    if (frameworks.length === 0) return
    const byFile = groupBy(
      pins.filter(({ origin }) => origin === 'dependency'),
      ({ file }) => file,
    )
    for (const { file, subject } of frameworks) {
      for (const pin of byFile.get(file)!.filter(other => DECIDES.get(subject)!.test(thingOf(other.subject))))
        mark(pin, `${thingOf(subject)} in ${file} decides its version`)
    }
  },
}
