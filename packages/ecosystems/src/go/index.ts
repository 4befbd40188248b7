import { childPath, folderOf, thingOf, type FileIndex, type Repo } from '@fleet-drift/core'
import { nearestAbove, type Ecosystem, type Pin } from '@fleet-drift/pins'
import { goMod, parseGoMod } from './go-mod.ts'
import { goCommit, goExclude, goMajorInPath, goReplace } from './guards.ts'
import { goVersioning, majorInPath } from './versioning.ts'

/** Go modules. */
export const go: Ecosystem = {
  name: 'Go',
  kinds: [
    {
      name: 'go',
      versioning: goVersioning,
      releases: {
        isSpelledAsTag: true,
        includesMajor: (subject, major) => (majorInPath(subject) ?? 1) === Math.max(1, major),
        withdrawn: retractedRanges,
      },
    },
  ],
  readers: { goMod },
  ownFiles: /^go\.mod$/,
  lockfiles: [{ name: 'go.sum', manifest: 'go.mod', refresh: 'go mod tidy', isRequired: true, commandToMove }],
  guards: [goCommit, goReplace, goExclude, goMajorInPath],
  async publishes(repo) {
    const module = (await repo.parse('go.mod', parseGoMod))?.find(({ verb }) => verb === 'module')?.words[0]?.text
    return module ? [{ subject: `go:${module}` }] : []
  },
}

/** A build fails while `vendor` does not match go.mod, and `go get` does not update it. */
function commandToMove({ subject, file }: Pin, repo: FileIndex): string {
  const get = `go get ${thingOf(subject)}@{}`
  const isVendored = (path: string): boolean => repo.isFile(childPath(folderOf(path), 'vendor/modules.txt'))
  const workspace = nearestAbove(repo, file, 'go.work')
  if (workspace !== undefined && isVendored(workspace)) return `${get} && go work vendor`
  return isVendored(file) ? `${get} && go mod vendor` : get
}

async function retractedRanges(repo: Repo): Promise<string[]> {
  const directives = (await repo.parse('go.mod', parseGoMod)) ?? []
  return directives.filter(({ verb }) => verb === 'retract').map(({ words }) => words.map(({ text }) => text).join(' '))
}
