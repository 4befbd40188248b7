import { VIEWER } from './model.ts'
import { failure, issueView, pullView, repoNamed, type World } from './queries.ts'

function refuseIf(condition: unknown, message: string) {
  if (condition) throw failure('UNPROCESSABLE', message)
}

function checkText({ title = '', body = '' }) {
  refuseIf(title.length > 256, 'Title is too long (maximum is 256 characters)')
  refuseIf(body.length > 65_536, 'Body is too long (maximum is 65536 characters)')
}

export function mutations(world: World) {
  const writable = (id: string) => {
    const repo = repoNamed(world, id.split('#')[0]!)
    refuseIf(repo.settings.archived, 'Repository was archived so is read-only')
    return repo
  }
  const numbered = (items, id: string) => items.find(({ number }) => id.endsWith(`#${number}`))
  const onPull =
    edit =>
    ({ input }) => {
      const id = input.pullRequestId ?? input.labelableId ?? input.subjectId
      edit(numbered(writable(id).pulls, id), input, writable(id).settings)
      return {}
    }
  const noDrafts = 'Draft pull requests are not supported in this repository.'

  return {
    createPullRequest({ input }) {
      const repo = writable(input.repositoryId)
      const { headRefName: head, baseRefName: base, title, body, draft } = input
      checkText(input)
      refuseIf(draft && !repo.settings.drafts, noDrafts)
      refuseIf(!repo.tip(head) || repo.tip(head) === repo.tip(base), `No commits between ${base} and ${head}`)
      refuseIf(
        repo.pulls.some(pull => pull.head === head && pull.state === 'OPEN' && !pull.fromFork),
        `A pull request already exists for ${head}.`,
      )
      return { pullRequest: pullView(repo, repo.addPull({ head, base, title, body, draft })) }
    },
    updatePullRequest: onPull((pull, input) => {
      checkText(input)
      for (const key of ['title', 'body', 'state']) pull[key] = input[key] ?? pull[key]
    }),
    convertPullRequestToDraft: onPull((pull, _, settings) => {
      refuseIf(!settings.drafts, noDrafts)
      Object.assign(pull, { draft: true, autoMerge: false })
    }),
    markPullRequestReadyForReview: onPull(pull => (pull.draft = false)),
    enablePullRequestAutoMerge: onPull((pull, input, settings) => {
      refuseIf(!settings.autoMerge, 'Pull request Auto merge is not allowed for this repository')
      refuseIf(!settings.protected, 'Pull request Pull request is in clean status')
      refuseIf(pull.draft, 'Pull request is a draft')
      refuseIf((input.expectedHeadOid ?? pull.commit) !== pull.commit, 'Head branch was modified')
      pull.autoMerge = true
    }),
    disablePullRequestAutoMerge: onPull(pull => (pull.autoMerge = false)),
    addLabelsToLabelable: onPull((pull, { labelIds }) => (pull.labels = [...new Set([...pull.labels, ...labelIds])])),
    requestReviews: onPull((pull, { userIds = [], teamIds = [], union }) => {
      refuseIf(userIds.includes(VIEWER), 'Review cannot be requested from pull request author.')
      pull.reviewers = [...new Set([...(union ? pull.reviewers : []), ...userIds, ...teamIds])]
    }),
    addComment: onPull((pull, { body }) => pull.comments.push(body)),
    createLabel({ input }) {
      const { labels } = writable(input.repositoryId).settings
      refuseIf(labels.includes(input.name), 'Name has already been taken')
      labels.push(input.name)
      return { label: { id: input.name } }
    },
    createCommitOnBranch({ input: { branch, expectedHeadOid, message, fileChanges } }) {
      const repo = writable(branch.repositoryNameWithOwner)
      refuseIf(repo.tip(branch.branchName) !== expectedHeadOid, `Expected branch to point to "${expectedHeadOid}".`)
      const files = Object.fromEntries([
        ...fileChanges.additions.map(({ path, contents }) => [path, Buffer.from(contents, 'base64')]),
        ...fileChanges.deletions.map(({ path }) => [path, null]),
      ])
      const oid = repo.commit(branch.branchName, files, `${message.headline}\n\n${message.body}`)
      repo.signed.add(oid)
      return { commit: { oid } }
    },
    createIssue({ input }) {
      const repo = writable(input.repositoryId)
      checkText(input)
      const number = repo.pulls.length + repo.issues.length + 1
      const issue = { number, title: input.title, body: input.body, author: VIEWER, closed: false }
      repo.issues.push(issue)
      return { issue: issueView(repo, issue) }
    },
    updateIssue({ input }) {
      checkText(input)
      const issue = numbered(writable(input.id).issues, input.id)
      for (const key of ['title', 'body']) issue[key] = input[key] ?? issue[key]
      if (input.state) issue.closed = input.state === 'CLOSED'
      return {}
    },
  }
}
