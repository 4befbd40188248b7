// The objects behind the schema's types. A function is a field with arguments.
import { GraphQLError } from 'graphql'
import { VIEWER, type HostedRepo, type Issue, type Pull } from './model.ts'

export interface World {
  /** By full name in lower case. */
  repos: Map<string, HostedRepo>
  /** Logins, and teams as `org/team`. */
  accounts: Set<string>
  /** An app with no right to read members, whose login matches no author. */
  isApp: boolean
}

export const failure = (type: string, message: string) => new GraphQLError(message, { extensions: { type } })

function connection<T>(items: T[], { first, after }: { first?: number; after?: string }, view: (item: T) => unknown) {
  if (!first || first > 100) throw failure('EXCESSIVE_PAGINATION', 'A connection needs a `first` of 1 to 100.')
  const start = Number(after ?? 0)
  return {
    nodes: items.slice(start, start + first).map(view),
    pageInfo: { hasNextPage: start + first < items.length, endCursor: String(start + first) },
  }
}

const ordered = <T>(items: T[], { orderBy }) => (orderBy?.direction === 'DESC' ? items.toReversed() : items)
const pageOf = (repo: HostedRepo) => repo.url.replace(/\.git$/, '')

export const pullView = (repo: HostedRepo, pull: Pull) => ({
  ...pull,
  id: `${repo.fullName}#${pull.number}`,
  url: `${pageOf(repo)}/pull/${pull.number}`,
  __typename: 'PullRequest',
  comments: args => connection(pull.comments, args, body => ({ body, viewerDidAuthor: true })),
  isDraft: pull.draft,
  isCrossRepository: pull.fromFork,
  baseRefName: pull.base,
  headRefOid: pull.commit,
  autoMergeRequest: pull.autoMerge ? { enabledAt: '2026-01-01T00:00:00Z' } : null,
})

export const issueView = (repo: HostedRepo, issue: Issue) => ({
  ...issue,
  id: `${repo.fullName}#${issue.number}`,
  url: `${pageOf(repo)}/issues/${issue.number}`,
  viewerDidAuthor: issue.author === VIEWER,
})

function repoView(repo: HostedRepo) {
  const { settings } = repo
  if (settings.forbidden) return failure('FORBIDDEN', 'Resource protected by organization SAML enforcement.')
  const [login, name] = repo.fullName.split('/')
  const oid = repo.tip(repo.defaultBranch)
  return {
    id: repo.fullName,
    owner: { __typename: 'Organization', login },
    name,
    visibility: settings.visibility,
    isArchived: settings.archived,
    isFork: settings.fork,
    isDisabled: settings.disabled,
    isEmpty: oid === undefined,
    hasIssuesEnabled: settings.issuesEnabled,
    autoMergeAllowed: settings.autoMerge,
    squashMergeAllowed: true,
    rebaseMergeAllowed: true,
    defaultBranchRef: oid && { name: repo.defaultBranch, target: { __typename: 'Commit', oid } },
    repositoryTopics: args => connection(settings.topics, args, topic => ({ topic: { name: topic } })),
    label: args => (settings.labels.includes(args.name) ? { id: args.name } : null),
    pullRequests: args => {
      const pulls = repo.pulls.filter(({ head }) => head === (args.headRefName ?? head))
      return connection(ordered(pulls, args), args, pull => pullView(repo, pull))
    },
    issues: args => {
      const { createdBy, states } = args.filterBy ?? {}
      const issues = repo.issues.filter(
        ({ author, closed }) =>
          author === (createdBy ?? author) && (states?.includes(closed ? 'CLOSED' : 'OPEN') ?? true),
      )
      return connection(ordered(issues, args), args, issue => issueView(repo, issue))
    },
  }
}

export function repoNamed({ repos }: World, fullName: string) {
  const repo = repos.get(fullName.toLowerCase())
  if (!repo) throw failure('NOT_FOUND', `Could not resolve to a Repository with the name '${fullName}'.`)
  return repo
}

export const queries = (world: World) => ({
  viewer: { login: world.isApp ? `${VIEWER}[bot]` : VIEWER },
  node: ({ id }) => {
    const repo = repoNamed(world, id.split('#')[0])
    return pullView(
      repo,
      repo.pulls.find(({ number }) => id.endsWith(`#${number}`))!,
    )
  },
  repository: ({ owner, name }) => repoView(repoNamed(world, `${owner}/${name}`)),
  repositoryOwner: ({ login }) => {
    const all = [...world.repos.values()]
    const owned = all.filter(({ fullName }) => fullName.toLowerCase().startsWith(`${login.toLowerCase()}/`))
    if (owned.length === 0) return null
    // Unless the query says otherwise, the repos that the owner only collaborates on come too.
    const repositories = args => connection(`${args.ownerAffiliations}` === 'OWNER' ? owned : all, args, repoView)
    return { __typename: 'Organization', repositories }
  },
  user: ({ login }) =>
    world.accounts.has(login)
      ? { id: login, isViewer: login === VIEWER }
      : failure('NOT_FOUND', `Could not resolve to a User with the login of '${login}'.`),
  organization: ({ login }) => ({
    team: ({ slug }) =>
      world.isApp
        ? failure('FORBIDDEN', 'Resource not accessible by integration')
        : world.accounts.has(`${login}/${slug}`)
          ? { id: `${login}/${slug}` }
          : null,
  }),
})
