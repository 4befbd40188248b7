// The local GitHub, for the length of one test.
import { sandbox, type Files } from '@fleet-drift/test-support'
import { onTestFinished } from 'vitest'
import { LocalGitHub, VIEWER } from './local-github.ts'
import type { RepoSettings } from './model.ts'

export { VIEWER }

/** A sandbox whose command talks to a local GitHub. `host` puts a new repo there; its checkout is `owner/repo`. */
export async function hostedSandbox() {
  const box = sandbox()
  const hub = await LocalGitHub.start()
  onTestFinished(() => hub.close())
  Object.assign(box.env, hub.env)
  const host = (fullName: string, files: Files, settings?: Partial<RepoSettings>) => {
    const checkout = box.repo(fullName, files)
    const repo = hub.add(fullName, checkout.publish().dir, settings)
    checkout.git('remote', 'set-url', 'origin', repo.url)
    return Object.assign(repo, { checkout })
  }
  return { box, hub, host }
}

/** A clock that only notes how long it was asked to sleep. */
export function fakeClock() {
  let now = 0
  const waits: number[] = []
  const sleep = async (seconds: number) => {
    waits.push(seconds)
    now += seconds
  }
  return { waits, now: () => now, sleep }
}
