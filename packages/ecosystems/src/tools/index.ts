import { isJobsOwn, semverRanges, toolOf, type Ecosystem } from '@fleet-drift/pins'
import { gatherTools } from './gather.ts'
import { checksumFile } from './guards/checksum-file.ts'
import { floorInCi, testsFloor, unprovenFloor } from './guards/floors.ts'
import { checkedByScript, jobVersion } from './guards/jobs.ts'
import { overriddenDefault } from './guards/overridden-default.ts'
import { makeTargets } from './make-targets.ts'
import { ownVersionFile, withoutUngoverned } from './nested-projects.ts'
import { annotation } from './readers/annotation.ts'
import { makefile } from './readers/makefile.ts'
import { toolTable } from './readers/tool-table.ts'
import { mise, rustToolchain } from './readers/toolchain-toml.ts'
import { toolVersions, versionFiles } from './readers/version-file.ts'
import { toolVersioning } from './versioning.ts'

export { toolTable }

/** The languages and programs that a repo is built with, and the oldest of them that it promises to work with. */
export const tools: Ecosystem = {
  name: 'tools',
  kinds: [
    {
      name: 'tool',
      versioning: toolVersioning,
      acrossRepos: 'error',
      insideRepo: 'error',
      releases: {},
      followers: {
        leads: pin => !isJobsOwn(pin),
        follows: pin => (pin.follows ? toolOf(pin) : undefined),
      },
    },
    { name: 'engine', versioning: semverRanges, insideRepo: 'error' },
  ],
  readers: { annotation, makefile, mise, rustToolchain, toolTable, toolVersions, ...versionFiles },
  ownFiles: /^(?:\.nvmrc|\.\w+-version|\.tool-versions|external-tools\.json)$/,
  gather: gatherTools,
  beforeGuards: withoutUngoverned,
  guards: [
    checkedByScript,
    overriddenDefault,
    ownVersionFile,
    testsFloor,
    jobVersion,
    floorInCi,
    unprovenFloor,
    checksumFile,
  ],
  nameables: [makeTargets],
}
