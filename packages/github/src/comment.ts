import type { GitHub } from './client.ts'
import type { PullRequest } from './pull-requests.ts'
import { allNodes, PAGE_INFO, type Page } from './shapes.ts'

type Comment = { body: string; viewerDidAuthor: boolean }

const COMMENTS = `query ($id: ID!, $size: Int!, $after: String) {
  node(id: $id) { ... on PullRequest { comments(first: $size, after: $after) { nodes { body viewerDidAuthor } ${PAGE_INFO} } } }
}`

/** Adds a comment that opens with `marker`, unless the token's own account has left such a one. */
export async function commentOnce(github: GitHub, { id }: PullRequest, marker: string, text: string): Promise<void> {
  const comments = await allNodes(
    100,
    async (size, after) =>
      (await github.query<{ node: { comments: Page<Comment> } }>(COMMENTS, { id, size, after })).node.comments,
  )
  if (comments.some(({ body, viewerDidAuthor }) => viewerDidAuthor && body.startsWith(marker))) return
  await github.mutate('addComment', { subjectId: id, body: `${marker}\n${text}` })
}
