import { messageOf, UserError } from '@fleet-drift/core'
import type { Answer, ApiError } from './attempt.ts'
import { refusalOf, type GitHub } from './client.ts'
import { PAGE_INFO, PageSize, splitName, type Page } from './shapes.ts'

export interface HostedRepo {
  owner: string
  name: string
  /** For git, on the host's own server. */
  url: string
  /** Also true of an internal repo. */
  private: boolean
  archived: boolean
  fork: boolean
  empty: boolean
  disabled: boolean
  topics: string[]
  /** The default branch. Absent if there is none, or GitHub could not say. */
  head?: { branch: string; commit: string }
}

interface RepoNode {
  owner: { login: string }
  name: string
  visibility: string
  isArchived: boolean
  isFork: boolean
  isEmpty: boolean
  isDisabled: boolean
  repositoryTopics: { nodes: ({ topic: { name: string } } | null)[] | null }
  defaultBranchRef: { name: string; target: { oid: string } | null } | null
}

type Listing = { repositoryOwner: { repositories: Page<RepoNode> } | null }

const PAGE = 100

// A repo has at most 20 topics.
const REPO = `fragment repo on Repository {
  owner { login } name visibility isArchived isFork isEmpty isDisabled
  repositoryTopics(first: 20) { nodes { topic { name } } }
  defaultBranchRef { name target { oid } }
}`

// By age, so that a repo that is made or renamed during the listing moves no other to a page already read.
const LIST = `query ($owner: String!, $size: Int!, $after: String) {
  repositoryOwner(login: $owner) {
    repositories(first: $size, after: $after, ownerAffiliations: [OWNER], orderBy: { field: CREATED_AT, direction: ASC }) {
      nodes { ...repo } ${PAGE_INFO}
    }
  }
} ${REPO}`

/** Every repo of a user or an organisation. `errors` says what is missing from the list, and `breaksOff` that its end is. If all is, it throws. */
export async function listRepos(
  github: GitHub,
  owner: string,
): Promise<{ repos: HostedRepo[]; errors: string[]; breaksOff?: true }> {
  const repos: HostedRepo[] = []
  const errors: string[] = []
  const pageSize = new PageSize(PAGE)
  for (let after: string | null = null; ;) {
    try {
      const answer: Answer<Listing> = await pageSize.ask(size => github.ask(LIST, { owner, size, after }))
      const page = answer.data.repositoryOwner?.repositories
      if (!page?.nodes) throw answer.errors.length > 0 ? refusalOf(answer.errors) : noSuchOwner(github, owner)
      page.nodes.forEach((node, index) => {
        if (node) repos.push(toRepo(github, node))
        else errors.push(`A repo of ${owner} is missing from the list. ${causeAt(answer.errors, 3, index).message}`)
      })
      if (!page.pageInfo.hasNextPage) return { repos, errors }
      after = page.pageInfo.endCursor
    } catch (error) {
      if (after === null || !(error instanceof UserError)) throw error
      return {
        repos,
        errors: [...errors, `The list of ${owner}'s repos breaks off. ${messageOf(error)}`],
        breaksOff: true,
      }
    }
  }
}

/** Looks up repos by `owner/repo`. Each gets its own answer, in the order given. */
export async function findRepos(github: GitHub, fullNames: readonly string[]): Promise<(HostedRepo | Error)[]> {
  const found = new Map<string, HostedRepo | Error>()
  const wanted = [...new Set(fullNames)].flatMap(fullName => {
    try {
      return [{ fullName, ...splitName(fullName) }]
    } catch (error) {
      found.set(fullName, error as Error)
      return []
    }
  })
  const pageSize = new PageSize(PAGE)
  const askSome = async (size: number): Promise<void> => {
    const batch = wanted.slice(0, size)
    const parameters = batch.map((_, at) => `$o${at}: String!, $n${at}: String!`)
    const fields = batch.map((_, at) => `r${at}: repository(owner: $o${at}, name: $n${at}) { ...repo }`)
    const variables = Object.assign(
      {},
      ...batch.map(({ owner, name }, at) => ({ [`o${at}`]: owner, [`n${at}`]: name })),
    )
    const query = `query (${parameters.join(', ')}) { ${fields.join('\n')} } ${REPO}`
    const { data, errors } = await github.ask<Record<string, RepoNode | null>>(query, variables)
    wanted.splice(0, size).forEach(({ fullName }, at) => {
      const node = data[`r${at}`]
      found.set(fullName, node ? toRepo(github, node) : causeAt(errors, 0, `r${at}`))
    })
  }
  while (wanted.length > 0) {
    await pageSize.ask(askSome).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error
      for (const { fullName } of wanted.splice(0, PAGE)) found.set(fullName, error)
    })
  }
  return fullNames.map(fullName => found.get(fullName)!)
}

function toRepo({ host }: GitHub, node: RepoNode): HostedRepo {
  const { owner, name, defaultBranchRef: ref } = node
  return {
    owner: owner.login,
    name,
    // Built here, so that no answer can lead git and its token to another server.
    url: `${host.serverUrl}/${owner.login}/${name}.git`,
    private: node.visibility !== 'PUBLIC',
    archived: node.isArchived,
    fork: node.isFork,
    empty: node.isEmpty,
    disabled: node.isDisabled,
    topics: (node.repositoryTopics.nodes ?? []).flatMap(entry => (entry ? [entry.topic.name] : [])),
    ...(ref?.target && { head: { branch: ref.name, commit: ref.target.oid } }),
  }
}

function causeAt(errors: readonly ApiError[], depth: number, key: string | number): Error {
  const own = errors.filter(({ path }) => path?.[depth] === key)
  return own[0]?.type === 'NOT_FOUND'
    ? new UserError('GitHub has no such repo, or the token cannot see it. Check the name, and the access of GH_TOKEN.')
    : refusalOf(own.length > 0 ? own : errors)
}

function noSuchOwner({ host }: GitHub, owner: string): UserError {
  return new UserError(`${host.serverUrl} has no user or organisation "${owner}". Check the spelling.`)
}
