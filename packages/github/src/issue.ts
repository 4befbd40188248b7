import { UserError } from '@fleet-drift/core'
import { NoAnswer, Refusal, type GitHub } from './client.ts'
import { allNodes, BODY_LIMIT, PAGE_INFO, splitName, type Page } from './shapes.ts'

export interface WantedIssue {
  title: string
  /** Markdown, in which text from repos is already escaped. */
  body: string
  open: boolean
}

export interface KeptIssue {
  /** `none`: there is nothing to report, and there never was an issue. */
  status: 'opened' | 'updated' | 'reopened' | 'closed' | 'unchanged' | 'none'
  url?: string
}

interface IssueNode {
  id: string
  number: number
  url: string
  title: string
  body: string
  closed: boolean
  viewerDidAuthor: boolean
}

type Listing = { repository: { id: string; hasIssuesEnabled: boolean; issues: Page<IssueNode> } }

// It comes first, where no text of the report can imitate it and no cut can remove it.
const MARKER = '<!-- fleet-drift issue v1 -->'
const CUT = '\n\n… The rest does not fit in an issue.'

/** How many of the closed issues that changed last are looked at, where they cannot be asked for by author. */
const MOST_CLOSED = 500

const ISSUES = `query ($owner: String!, $name: String!, $filter: IssueFilters!, $size: Int!, $after: String) {
  repository(owner: $owner, name: $name) {
    id hasIssuesEnabled
    issues(first: $size, after: $after, filterBy: $filter, orderBy: { field: UPDATED_AT, direction: DESC }) {
      nodes { id number url title body closed viewerDidAuthor } ${PAGE_INFO}
    }
  }
}`

/** Keeps one issue up to date. Anyone can copy the marker, so only an issue by the token's own account counts. */
export async function keepIssue(github: GitHub, fullName: string, wanted: WantedIssue): Promise<KeptIssue> {
  const place = splitName(fullName)
  const author = await github.query<{ viewer: { login: string } }>('query { viewer { login } }').then(
    ({ viewer }) => viewer.login,
    (error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)),
  )
  const find = (): ReturnType<typeof findIssues> => findIssues(github, place, author)
  const text = { title: wanted.title, body: bodyOf(wanted.body) }
  const { repositoryId, issues } = await find()
  const issue = issues.find(({ closed }) => !closed) ?? issues[0]

  if (!issue) {
    if (!wanted.open) return { status: 'none' }
    try {
      const made = await github.mutate<{ issue: IssueNode }>('createIssue', { repositoryId, ...text }, 'issue { url }')
      return { status: 'opened', url: made.issue.url }
    } catch (error) {
      const made = error instanceof NoAnswer ? (await find()).issues[0] : undefined
      if (!made) throw error
      return { status: 'opened', url: made.url }
    }
  }

  // Two runs at once can each have opened one.
  for (const { id } of issues.filter(other => other !== issue && !other.closed)) {
    await github.mutate('updateIssue', { id, state: 'CLOSED' })
  }
  const { id, url, closed } = issue
  const sameText = issue.title === text.title && issue.body.replaceAll('\r\n', '\n').trim() === text.body
  if (closed ? !wanted.open : wanted.open && sameText) return { status: 'unchanged', url }
  await github.mutate('updateIssue', { id, ...text, state: wanted.open ? 'OPEN' : 'CLOSED' })
  return { status: !wanted.open ? 'closed' : closed ? 'reopened' : 'updated', url }
}

/** Oldest first. */
async function findIssues(
  github: GitHub,
  place: { owner: string; name: string },
  author: string | undefined,
): Promise<{ repositoryId: string; issues: IssueNode[] }> {
  let repositoryId = ''
  const own = async (filter: object, most?: number): Promise<IssueNode[]> => {
    const pageOf = async (size: number, after: string | null): Promise<Page<IssueNode>> => {
      const { repository } = await github.query<Listing>(ISSUES, { ...place, filter, size, after })
      if (!repository.hasIssuesEnabled)
        throw new UserError(`${place.owner}/${place.name} has issues turned off. Turn them on, or name another repo.`)
      repositoryId = repository.id
      return repository.issues
    }
    return (await allNodes(100, pageOf, { most })).filter(
      ({ viewerDidAuthor, body }) => viewerDidAuthor && body.startsWith(MARKER),
    )
  }
  let issues = author === undefined ? [] : await own({ createdBy: author })
  // An app's login need not be the name that its issues are filed under.
  if (issues.length === 0) issues = await own({ states: ['OPEN'] })
  if (issues.length === 0) issues = await own({ states: ['CLOSED'] }, MOST_CLOSED)
  return { repositoryId, issues: issues.sort((a, b) => a.number - b.number) }
}

function bodyOf(markdown: string): string {
  const body = `${MARKER}\n${markdown.replaceAll('\r\n', '\n')}`.trim()
  // At a line's end, because text in a code span that lost its end would no longer be escaped.
  return body.length <= BODY_LIMIT ? body : body.slice(0, body.lastIndexOf('\n', BODY_LIMIT - CUT.length)) + CUT
}
