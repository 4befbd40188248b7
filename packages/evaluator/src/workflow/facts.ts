// What the runner tells a job, as far as it is known before the run.
import { folderOf } from '@fleet-drift/core'
import { HOME, TEMP, WORKSPACE } from '../flow/disk.ts'
import { EVERYTHING } from '../flow/source.ts'
import { known, unknown, type Value } from '../flow/value.ts'
import { ENV_FILE, OUTPUT_FILE } from '../shell/streams.ts'
import type { Job, Step } from './model.ts'

const REPOSITORY = 'owner/repo'

/** `name` is spelled as a variable: `github.run_id` is `GITHUB_RUN_ID`. */
export function runnerFact(name: string, job: Job, step?: Step): Value | undefined {
  // These are new for every commit or every run, so a key that holds one is never stale.
  if (/^GITHUB_(?:RUN_ID|RUN_NUMBER|(?:\w+_)?SHA|EVENT_AFTER|EVENT_HEAD_COMMIT_ID)$/.test(name))
    return unknown(EVERYTHING)
  switch (name) {
    case 'GITHUB_WORKSPACE':
      return known(WORKSPACE)
    case 'GITHUB_OUTPUT':
      return known(OUTPUT_FILE)
    case 'GITHUB_ENV':
      return known(ENV_FILE)
    case 'GITHUB_PATH':
    case 'GITHUB_STEP_SUMMARY':
      return known('/dev/null')
    case 'GITHUB_ACTION_PATH':
      return step && known(`${rootOf(job)}/${folderOf(step.file)}`)
    case 'GITHUB_WORKFLOW_REF':
      return known(`${REPOSITORY}/${job.workflow.file}@refs/heads/main`)
    case 'GITHUB_REPOSITORY':
      return known(REPOSITORY)
    case 'HOME':
      return known(HOME)
    case 'RUNNER_TEMP':
    case 'RUNNER_TOOL_CACHE':
      return known(TEMP)
    default:
      return /^(?:GITHUB_|RUNNER_|Image)/.test(name) ? unknown() : undefined
  }
}

function rootOf({ disk }: Job): string {
  return disk.mounts.find(mount => mount.path === '')?.at ?? WORKSPACE
}
