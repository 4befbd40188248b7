import { UserError } from '@fleet-drift/core'
import { NoAnswer, type GitHub } from './client.ts'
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

const ISSUES = `query ($owner: String!, $name: String!, $author: String!, $after: String) {
  repository(owner: $owner, name: $name) {
    id hasIssuesEnabled
    issues(first: 100, after: $after, filterBy: { createdBy: $author }, orderBy: { field: CREATED_AT, direction: ASC }) {
      nodes { id url title body closed viewerDidAuthor } ${PAGE_INFO}
    }
  }
}`

/** Keeps one issue up to date. Anyone can copy the marker, so only an issue by the token's own account counts. */
export async function keepIssue(github: GitHub, fullName: string, wanted: WantedIssue): Promise<KeptIssue> {
  const place = splitName(fullName)
  const { viewer } = await github.query<{ viewer: { login: string } }>('query { viewer { login } }')
  const find = (): ReturnType<typeof findIssues> => findIssues(github, { ...place, author: viewer.login })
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

async function findIssues(
  github: GitHub,
  variables: { owner: string; name: string; author: string },
): Promise<{ repositoryId: string; issues: IssueNode[] }> {
  const { repository } = await github.query<Listing>(ISSUES, variables)
  if (!repository.hasIssuesEnabled) {
    throw new UserError(
      `${variables.owner}/${variables.name} has issues turned off. Turn them on, or name another repo.`,
    )
  }
  const issues = await allNodes(
    repository.issues,
    async after => (await github.query<Listing>(ISSUES, { ...variables, after })).repository.issues,
  )
  return {
    repositoryId: repository.id,
    issues: issues.filter(({ viewerDidAuthor, body }) => viewerDidAuthor && body.startsWith(MARKER)),
  }
}

function bodyOf(markdown: string): string {
  const body = `${MARKER}\n${markdown.replaceAll('\r\n', '\n')}`.trim()
  // At a line's end, because text in a code span that lost its end would no longer be escaped.
  return body.length <= BODY_LIMIT ? body : body.slice(0, body.lastIndexOf('\n', BODY_LIMIT - CUT.length)) + CUT
}
