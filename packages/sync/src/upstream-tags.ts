// Any repo can write any label beside any commit, and so win everywhere. Only the upstream knows whether it is true.
import { remoteId, shortCommit, UserError, type Step } from '@fleet-drift/core'
import { fullNameOn, type Host } from '@fleet-drift/github'
import { Remote } from '@fleet-drift/snapshot'

type ExpectedTag = NonNullable<Step['expectedTag']>

export type TagCheck = { kind: 'true' } | { kind: 'false' | 'unconfirmed'; reason: string }

/** @param repoUrl The target repo's remote, which a relative submodule URL starts at. */
export type TagChecker = (expectedTag: ExpectedTag, repoUrl: string) => Promise<TagCheck>

/** Lists each upstream's tags once, however many repos pin it. */
export function tagChecker(host: Host): TagChecker {
  const listings = new Map<string, Promise<Map<string, string>>>()
  const credential = host.token === undefined ? undefined : { serverUrl: host.serverUrl, token: host.token }
  const list = async (url: string): Promise<Map<string, string>> =>
    (await new Remote(url, credential).list('refs/tags/*')).refs

  return async (expectedTag, repoUrl) => {
    const url = upstreamUrl(host, expectedTag.url, repoUrl)
    if (url === undefined) {
      return {
        kind: 'unconfirmed',
        reason: `Only upstreams on https are asked for tags, and this is ${expectedTag.url}.`,
      }
    }
    if (!listings.has(url)) listings.set(url, list(url))
    try {
      return judge(expectedTag, await listings.get(url)!, mayTrail(host, expectedTag.url))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return { kind: 'unconfirmed', reason: `The tags of ${url} could not be listed: ${error.message}` }
    }
  }
}

/** The URL comes from a repo, so it may lead neither to a local path nor to the user's ssh keys. */
export function upstreamUrl(host: Host, url: string, repoUrl: string): string | undefined {
  if (/^\.\.?\//.test(url)) {
    const fullName = fullNameOn(host, repoUrl)
    return fullName && upstreamUrl(host, new URL(url, `${host.serverUrl}/${fullName}/`).href, repoUrl)
  }
  const fullName = /^[\w.-]+\/[\w.-]+$/.test(url) ? url.replace(/\.git$/, '') : fullNameOn(host, url)
  if (fullName !== undefined) return `${host.serverUrl}/${fullName}.git`
  const plain = url.replace(/^git\+/, '')
  if (/^https:\/\//i.test(plain)) return plain
  const id = remoteId(plain)
  return id.host === '' ? undefined : `https://${id.host}/${id.path}.git`
}

/** An Enterprise Server holds copies of public actions, which trail, and its runners can fetch what it lacks from github.com. */
export function mayTrail({ serverUrl }: Host, url: string): boolean {
  return serverUrl !== 'https://github.com' && /^\w[\w.-]*\/[\w.-]+$/.test(url)
}

function judge({ url, tags, commit }: ExpectedTag, refs: ReadonlyMap<string, string>, isCopy: boolean): TagCheck {
  const found = tags.filter(tag => refs.has(`refs/tags/${tag}`))
  const isTrue =
    commit === undefined
      ? found.length > 0
      : [...refs].some(([ref, id]) => id.startsWith(commit) && tags.some(label => bearsOut(ref, label)))
  if (isTrue) return { kind: 'true' }
  const seen =
    found.length > 0
      ? `${found[0]} of ${url} is ${shortCommit(refs.get(`refs/tags/${found[0]}`)!)}, not ${shortCommit(commit!)}`
      : `${url} has no tag ${tags[0]}`
  // Only a tag for one release stays where it is.
  if (isCopy && !found.some(tag => /\d+\.\d+\.\d/.test(tag)))
    return { kind: 'unconfirmed', reason: `The winning label is not confirmed: ${seen}, on this server.` }
  return { kind: 'false', reason: `The winning label is false: ${seen}.` }
}

function bearsOut(ref: string, label: string): boolean {
  if (!ref.startsWith('refs/tags/')) return false
  const tag = ref.slice('refs/tags/'.length)
  // A floating tag such as v4 moves on, but the commit that it once named keeps its own tag, such as v4.1.0.
  if (tag === label || (/^v?\d+(?:\.\d+)?$/.test(label) && tag.startsWith(`${label}.`))) return true
  // A project spells its tags in its own way, such as cares-1_34_0 for 1.34.0.
  return /^\d+(?:\.\d+)+$/.test(label) && tag.replace(/^\D+/, '').replace(/[_-]/g, '.') === label
}
