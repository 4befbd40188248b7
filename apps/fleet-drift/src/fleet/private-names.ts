import { remoteId } from '@fleet-drift/core'
import type { FleetRepo } from './survey.ts'

/** Whether a text holds the name of one of the fleet's private repos, as a word of its own. */
export function privateNameTest(repos: readonly FleetRepo[]): (text: string | undefined) => boolean {
  const names = repos
    .filter(repo => repo.private)
    .flatMap(({ spec, url }) => [spec.name, url === undefined ? spec.name : remoteId(url).path])
    .map(name => name.split('/').pop()!.replace(/\W/g, '\\$&'))
  const pattern = new RegExp(`(?<![a-z\\d])(?:${[...new Set(names)].join('|')})(?![a-z\\d])`, 'i')
  return text => names.length > 0 && text !== undefined && pattern.test(text)
}
