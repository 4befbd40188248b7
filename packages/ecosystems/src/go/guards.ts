import { folderOf, groupBy, joinPath, KEPT_ON_PURPOSE, nameOf, thingOf } from '@fleet-drift/core'
import { cautioned, fleetOf, nearestAbove, workflowWith, type FoundPin, type PinGuard } from '@fleet-drift/pins'
import { parseGoMod } from './go-mod.ts'
import { majorInPath } from './versioning.ts'

const requiring = (version: string, more: string = ''): Record<string, string> => ({
  'go.mod': `module example.com/app\nrequire example.com/wire ${version}\n${more}`,
})

export const goCommit: PinGuard = {
  code: 'go-commit',
  summary: 'The requirement is a pseudo-version, which names a commit. A release need not contain that commit.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: fleetOf({ api: requiring('v1.2.0'), web: requiring('v0.0.0-20260105120000-51b7f2abdade') }),
  detect(pins, mark) {
    for (const pin of pins) if (/\d{14}-[\da-f]{12}/.test(pin.value)) mark(pin, 'it names a commit and not a release')
  },
}

export const goReplace: PinGuard = {
  code: 'go-replace',
  summary: 'The `go.work` file replaces the module, so the version in `go.mod` is not the code that is built.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: fleetOf({
    api: requiring('v1.2.0'),
    web: { ...requiring('v1.1.0'), 'go.work': 'use .\nreplace example.com/wire => ./wire\n' },
  }),
  async detect(pins, mark, { repo }) {
    for (const [file, own] of groupBy(pins, pin => pin.file)) {
      const workspace = nearestAbove(repo, file, 'go.work')
      if (workspace === undefined) continue
      repo.markAdvisory(workspace)
      const directives = (await repo.parse(workspace, parseGoMod)) ?? []
      const members = directives.filter(({ verb }) => verb === 'use').map(({ words }) => words[0]?.text ?? '')
      if (!members.some(path => joinPath(folderOf(workspace), path) === folderOf(file))) continue
      for (const { words } of directives.filter(({ verb }) => verb === 'replace')) {
        const [module, version] = words
        // `replace a v1.0.0 => …` replaces that version alone.
        const replaced = own.filter(
          pin => thingOf(pin.subject) === module?.text && ['=>', pin.value].includes(version?.text ?? ''),
        )
        for (const pin of replaced) mark(pin, `${workspace}:${module!.line} replaces this module`)
      }
    }
  },
}

export const goExclude: PinGuard = {
  code: 'go-exclude',
  summary: 'An `exclude` line of `go.mod` rules out the winning version, so `go get` would refuse it.',
  verdict: 'never',
  example: fleetOf({ api: requiring('v1.2.0'), web: requiring('v1.1.0', 'exclude example.com/wire v1.2.0\n') }),
  async detect(pins, mark, { repo }) {
    for (const [file, own] of groupBy(pins, pin => pin.file)) {
      if (nameOf(file) !== 'go.mod') continue
      const directives = (await repo.parse(file, parseGoMod)) ?? []
      for (const { words } of directives.filter(({ verb }) => verb === 'exclude')) {
        const [module, version] = words
        const pin = own.find(({ subject }) => thingOf(subject) === module?.text)
        if (pin && version) mark(pin, `${file}:${version.line} excludes ${version.text}`, { inside: version.text })
      }
    }
  },
}

export const goMajorInPath: PinGuard = {
  code: 'go-major-in-path',
  summary:
    'From version 2 on, the path of a Go module names its major. `go install` refuses a version that the path does not name.',
  verdict: 'never',
  example: fleetOf({
    api: workflowWith('run: go install example.com/lint/v2/cmd/lint@v2.1.0'),
    web: workflowWith('run: go install example.com/lint/cmd/lint@v1.6.0'),
  }),
}

/** For the tool that `go install <path>@<version>` installs. */
export function withMajorInPath(pin: FoundPin, path: string): FoundPin {
  const major = majorInPath(path)
  const message = `the path ${path} names ${major === undefined ? 'no major above 1' : `major ${major}`}, so it has to change too`
  return cautioned(pin, goMajorInPath, message, { outside: major === undefined ? '<2.0.0-0' : `${major}.x` })
}
