import type { EditedFile } from '@fleet-drift/core'
import type { GitHub } from './client.ts'

export interface WantedCommit {
  fullName: string
  /** It must exist, and be at `parent`. */
  branch: string
  parent: string
  message: string
  /** Plain files only: the API knows no modes. */
  files: readonly EditedFile[]
}

/** Has GitHub make a commit, which it signs. Gives the commit's id. */
export async function createSignedCommit(github: GitHub, wanted: WantedCommit): Promise<string> {
  const { fullName, branch, parent, message, files } = wanted
  const [headline, ...paragraphs] = message.trim().split('\n\n')
  const input = {
    branch: { repositoryNameWithOwner: fullName, branchName: branch },
    expectedHeadOid: parent,
    message: { headline, body: paragraphs.join('\n\n') },
    fileChanges: {
      additions: files.flatMap(({ file, after }) =>
        after ? [{ path: file, contents: after.bytes.toString('base64') }] : [],
      ),
      deletions: files.flatMap(({ file, after }) => (after ? [] : [{ path: file }])),
    },
  }
  return (await github.mutate<{ commit: { oid: string } }>('createCommitOnBranch', input, 'commit { oid }')).commit.oid
}
