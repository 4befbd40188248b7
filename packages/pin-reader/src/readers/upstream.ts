import { remoteId, withoutCredentials } from '@fleet-drift/core'
import type { FoundPin } from './reader.ts'

/** What every declaration of an upstream says about its URL. One path on two hosts is two upstreams. */
export function upstreamOf(url: string): Pick<FoundPin, 'subject' | 'source' | 'variant'> {
  const { host, path } = remoteId(url)
  const name = host === '' ? path.split('/').slice(-2).join('/') : path
  return { subject: `upstream:${name}`, source: withoutCredentials(url), variant: host }
}

export function isCommit(text: string): boolean {
  return /^[\da-f]{7,64}$/i.test(text)
}

/** Either commit may be short. */
export function sameCommit(a: string, b: string): boolean {
  const length = Math.min(a.length, b.length)
  return a.slice(0, length).toLowerCase() === b.slice(0, length).toLowerCase()
}
