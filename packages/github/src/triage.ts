// Labels and reviewers go by id, and `createPullRequest` takes neither.
import { Refusal, refusalOf, type GitHub } from './client.ts'
import type { PullRequest, PullRequestBoard } from './pull-requests.ts'
import { splitName } from './shapes.ts'

type Id = { id: string }

const LABEL = `query ($owner: String!, $name: String!, $label: String!) {
  repository(owner: $owner, name: $name) { label(name: $label) { id } }
}`
const USER = 'query ($login: String!) { user(login: $login) { id isViewer } }'
const TEAM = 'query ($login: String!, $slug: String!) { organization(login: $login) { team(slug: $slug) { id } } }'

/** Makes the labels that the repo lacks. */
export async function addLabels(
  github: GitHub,
  board: PullRequestBoard,
  pull: PullRequest,
  names: readonly string[],
): Promise<void> {
  const labelIds: string[] = []
  for (const label of names) {
    const variables = { ...splitName(board.fullName), label }
    const { repository } = await github.query<{ repository: { label: Id | null } }>(LABEL, variables)
    const input = { repositoryId: board.repositoryId, name: label, color: 'ededed' }
    labelIds.push(
      (repository.label ?? (await github.mutate<{ label: Id }>('createLabel', input, 'label { id }')).label).id,
    )
  }
  if (labelIds.length > 0) await github.mutate('addLabelsToLabelable', { labelableId: pull.id, labelIds })
}

/**
 * Adds one to the reviewers that a pull request has. Gives false if GitHub has no such user, and throws if it will not say.
 * @param name A login, or a team as `org/team`.
 */
export async function requestReview(github: GitHub, pull: PullRequest, name: string): Promise<boolean> {
  const [login, slug] = name.replace(/^@/, '').split('/')
  type Found = { user?: (Id & { isViewer: boolean }) | null; organization?: { team: Id | null } | null }
  const { data, errors } = await github.ask<Found>(slug ? TEAM : USER, { login, slug })
  const { user, organization } = data
  if (errors.some(({ type }) => type !== 'NOT_FOUND')) throw refusalOf(errors)
  // A team that the token may not see looks like one that does not exist.
  if (organization && !organization.team) throw new Refusal(`it shows this token no team ${slug} in ${login}`)
  if (!user && !organization) return false
  const ids = user ? { userIds: [user.id] } : { teamIds: [organization!.team!.id] }
  // The author cannot review.
  if (!user?.isViewer) await github.mutate('requestReviews', { pullRequestId: pull.id, ...ids, union: true })
  return true
}
