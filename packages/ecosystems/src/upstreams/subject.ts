import { remoteId, withoutCredentials } from '@fleet-drift/core'
import type { FoundPin } from '@fleet-drift/pins'

/** What every declaration of an upstream says about its URL. One path on two hosts is two upstreams. */
export function upstreamOf(url: string): Pick<FoundPin, 'subject' | 'source' | 'variant'> {
  const { host, path } = remoteId(url)
  const name = host === '' ? path.split('/').slice(-2).join('/') : path
  return { subject: `upstream:${name}`, source: withoutCredentials(url), variant: host }
}
