// The shapes that many queries share.
import { UserError } from '@fleet-drift/core'
import { TooHeavy } from './client.ts'

export interface Page<T> {
  nodes: (T | null)[]
  pageInfo: { hasNextPage: boolean; endCursor: string | null }
}

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }'

/** Asks for so many things at once, and for half as many from each time that this is too much for GitHub. */
export class PageSize {
  #size: number

  constructor(size: number) {
    this.#size = size
  }

  async ask<T>(send: (size: number) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await send(this.#size)
      } catch (error) {
        if (!(error instanceof TooHeavy) || this.#size === 1) throw error
        this.#size = Math.floor(this.#size / 2)
      }
    }
  }
}

/** The nodes of a list, from the page after a cursor on. It stops early once it has `most`. */
export async function allNodes<T>(
  size: number,
  pageOf: (size: number, after: string | null) => Promise<Page<T>>,
  { after = null, most = Infinity }: { after?: string | null; most?: number } = {},
): Promise<T[]> {
  const pageSize = new PageSize(size)
  const nodes: T[] = []
  for (let cursor = after; ;) {
    const page = await pageSize.ask(first => pageOf(first, cursor))
    nodes.push(...page.nodes.filter(node => node !== null))
    if (!page.pageInfo.hasNextPage || nodes.length >= most) return nodes
    cursor = page.pageInfo.endCursor
  }
}

export function splitName(fullName: string): { owner: string; name: string } {
  const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(fullName) ?? []
  if (!owner || !name) throw new UserError(`"${fullName}" does not name a repo. Write it as owner/repo.`)
  return { owner, name }
}

/** GitHub refuses a longer body. */
export const BODY_LIMIT = 65_536
