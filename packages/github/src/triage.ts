// Labels and reviewers go by id, and `createPullRequest` takes neither.
import type { GitHub } from './client.ts'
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
 * Adds to the reviewers that a pull request has, and gives back the names that GitHub does not know.
 * @param names Logins, and teams as `org/team`.
 */
export async function requestReviews(github: GitHub, pull: PullRequest, names: readonly string[]): Promise<string[]> {
  const userIds: string[] = []
  const teamIds: string[] = []
  const unknown: string[] = []
  for (const name of names) {
    const [login, slug] = name.replace(/^@/, '').split('/')
    type Found = { user?: (Id & { isViewer: boolean }) | null; organization?: { team: Id | null } | null }
    const { user, organization } = (await github.ask<Found>(slug ? TEAM : USER, { login, slug })).data
    if (organization?.team) teamIds.push(organization.team.id)
    else if (!user) unknown.push(name)
    // The author cannot review, and asking would fail the request for the others too.
    else if (!user.isViewer) userIds.push(user.id)
  }
  if (userIds.length + teamIds.length > 0) {
    await github.mutate('requestReviews', { pullRequestId: pull.id, userIds, teamIds, union: true })
  }
  return unknown
}
