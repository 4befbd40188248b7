// The shapes that many queries share.
import { UserError } from '@fleet-drift/core'

export interface Page<T> {
  nodes: (T | null)[]
  pageInfo: { hasNextPage: boolean; endCursor: string | null }
}

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }'

/** The nodes of a page and of all that follow it. */
export async function allNodes<T>(first: Page<T>, next: (after: string) => Promise<Page<T>>): Promise<T[]> {
  const pages = [first]
  for (let page = first; page.pageInfo.hasNextPage;) pages.push((page = await next(page.pageInfo.endCursor!)))
  return pages.flatMap(({ nodes }) => nodes.filter(node => node !== null))
}

export function splitName(fullName: string): { owner: string; name: string } {
  const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(fullName) ?? []
  if (!owner || !name) throw new UserError(`"${fullName}" does not name a repo. Write it as owner/repo.`)
  return { owner, name }
}

export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size))
}

/** GitHub refuses a longer body. */
export const BODY_LIMIT = 65_536
