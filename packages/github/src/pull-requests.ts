import { NoAnswer, Refusal, type GitHub } from './client.ts'
import { allNodes, PAGE_INFO, PageSize, splitName, type Page } from './shapes.ts'

export interface PullRequest {
  id: string
  url: string
  state: 'OPEN' | 'CLOSED' | 'MERGED'
  title: string
  body: string
  isDraft: boolean
  baseRefName: string
  headRefOid: string
  autoMergeRequest: object | null
}

/** The pull requests of some branches of one repo, and what the repo allows. */
export interface PullRequestBoard {
  fullName: string
  repositoryId: string
  /** Undefined if the repo does not allow auto-merge. */
  autoMergeMethod?: 'SQUASH' | 'REBASE' | 'MERGE'
  /** Newest first, without those from forks. */
  byBranch: Map<string, PullRequest[]>
}

export interface NewPullRequest {
  baseRefName: string
  headRefName: string
  title: string
  body: string
  draft: boolean
}

type Node = PullRequest & { isCrossRepository: boolean }

type RepoNode = Record<`b${number}`, Page<Node>> & {
  id: string
  autoMergeAllowed: boolean
  squashMergeAllowed: boolean
  rebaseMergeAllowed: boolean
}

const FIELDS = 'id url state title body isDraft baseRefName headRefOid autoMergeRequest { enabledAt }'
const BRANCHES_PER_QUERY = 25
const PULLS_PER_BRANCH = 20

/** @param branches At least one. */
export async function readBoard(
  github: GitHub,
  fullName: string,
  branches: readonly string[],
): Promise<PullRequestBoard> {
  const board: PullRequestBoard = { fullName, repositoryId: '', byBranch: new Map() }
  const pageSize = new PageSize(BRANCHES_PER_QUERY)
  for (const waiting = [...branches]; waiting.length > 0;) {
    const [repo, batch] = await pageSize.ask(async size => {
      const answer = await askBranches(github, fullName, waiting.slice(0, size), Math.min(size, PULLS_PER_BRANCH))
      return [answer, waiting.splice(0, size)] as const
    })
    board.repositoryId = repo.id
    if (repo.autoMergeAllowed) {
      board.autoMergeMethod = repo.squashMergeAllowed ? 'SQUASH' : repo.rebaseMergeAllowed ? 'REBASE' : 'MERGE'
    }
    for (const [at, branch] of batch.entries()) {
      const { nodes, pageInfo } = repo[`b${at}`]!
      const pageOf = async (size: number, after: string | null): Promise<Page<Node>> =>
        (await askBranches(github, fullName, [branch], size, after)).b0!
      const more = pageInfo.hasNextPage ? await allNodes(PULLS_PER_BRANCH, pageOf, { after: pageInfo.endCursor }) : []
      board.byBranch.set(
        branch,
        [...nodes, ...more].filter((node): node is Node => !!node && !node.isCrossRepository),
      )
    }
  }
  return board
}

/** Opens a pull request once, even if the answer is lost or another run is quicker. */
export async function openPullRequest(
  github: GitHub,
  board: PullRequestBoard,
  wanted: NewPullRequest,
): Promise<PullRequest> {
  const input = { repositoryId: board.repositoryId, ...wanted }
  for (let isLastTry = false; ; isLastTry = true) {
    try {
      type Made = { pullRequest: PullRequest }
      return (await github.mutate<Made>('createPullRequest', input, `pullRequest { ${FIELDS} }`)).pullRequest
    } catch (error) {
      if (!(error instanceof NoAnswer || (error instanceof Refusal && /already exists/i.test(error.said)))) throw error
      const { byBranch } = await readBoard(github, board.fullName, [wanted.headRefName])
      const made = byBranch.get(wanted.headRefName)!.find(({ state }) => state === 'OPEN')
      if (made) return made
      if (isLastTry) throw error
    }
  }
}

export async function updatePullRequest(
  github: GitHub,
  { id }: PullRequest,
  fields: { title?: string; body?: string; state?: 'CLOSED' },
): Promise<void> {
  await github.mutate('updatePullRequest', { pullRequestId: id, ...fields })
}

export async function setDraft(github: GitHub, { id }: PullRequest, draft: boolean): Promise<void> {
  await github.mutate(draft ? 'convertPullRequestToDraft' : 'markPullRequestReadyForReview', { pullRequestId: id })
}

/** @param commit The head that was checked. GitHub refuses if the branch has moved on. */
export async function enableAutoMerge(
  github: GitHub,
  board: PullRequestBoard,
  { id }: PullRequest,
  commit: string,
): Promise<void> {
  if (!board.autoMergeMethod) throw new Refusal('Auto merge is not allowed for this repository')
  const input = { pullRequestId: id, mergeMethod: board.autoMergeMethod, expectedHeadOid: commit }
  await github.mutate('enablePullRequestAutoMerge', input)
}

export async function disableAutoMerge(github: GitHub, { id }: PullRequest): Promise<void> {
  await github.mutate('disablePullRequestAutoMerge', { pullRequestId: id })
}

async function askBranches(
  github: GitHub,
  fullName: string,
  branches: readonly string[],
  size: number,
  after?: string | null,
): Promise<RepoNode> {
  const lists = branches.map(
    (_, at) => `b${at}: pullRequests(headRefName: $b${at}, first: ${size}, after: $after,
      orderBy: { field: CREATED_AT, direction: DESC }) { nodes { ${FIELDS} isCrossRepository } ${PAGE_INFO} }`,
  )
  const query = `query ($owner: String!, $name: String!, $after: String, ${branches.map((_, at) => `$b${at}: String!`).join(', ')}) {
    repository(owner: $owner, name: $name) { id autoMergeAllowed squashMergeAllowed rebaseMergeAllowed ${lists.join('\n')} }
  }`
  const variables = {
    ...splitName(fullName),
    after,
    ...Object.fromEntries(branches.map((name, at) => [`b${at}`, name])),
  }
  return (await github.query<{ repository: RepoNode }>(query, variables)).repository
}
