import type { EditedFile } from './edit.ts'
import type { Finding } from './finding.ts'
import type { Reason } from './guard.ts'

export interface SourceCommit {
  id: string
  /** The first line of its message. */
  title: string
}

/** One subject's move in one repo, as a pull request tells it. */
export interface Step {
  subject: string
  /** The values that the repo has now. */
  from: string[]
  to: string
  /** Why that value wins, as a clause that names no repo: "it is the latest in the fleet". */
  why: string
  /** The repo that the value comes from. Absent when a policy states the value. */
  source?: { repo: string; private: boolean; at?: { file: string; line: number } }
  /** The target repo's own URL for an upstream, or `owner/repo` for an action. */
  upstream?: string
  major: boolean
  /** It is in the change only because another step needs it. */
  comesAlong?: true
  /** For shared content: the source's commits that it brings, the newest first. */
  commits?: SourceCommit[]
  /** The breaking changes between the two versions, from the changelog of the fleet's repo that releases it. */
  changelog?: { private: boolean; entries: { version: string; text: string }[] }
  /** Whether the config names the source (`from`, `pin`), which auto-merge requires. */
  named: boolean
  /**
   * What must be true upstream before the value is proposed: one of `tags` resolves to `commit`, or exists if there
   * is no commit. `url` is the target repo's own URL for the upstream, or `owner/repo` for an action.
   */
  expectedTag?: { url: string; tags: string[]; commit?: string }
}

/** What one branch and one pull request carry. Plain data: planned in one package, carried out in another. */
export interface Change {
  repo: string
  subjects: string[]
  /** What the title calls it: a subject without its kind, a folder, or a count. */
  thing: string
  branch: string
  /** For a family: the branches that its other subjects would have on their own. */
  partBranches?: string[]
  /** For a group: the changes that it is made of, each on top of those before it. */
  parts?: Change[]
  /** The config's pattern for its title. */
  titlePattern?: string
  steps: Step[]
  /** The findings that it ends. */
  findings: Finding[]
  files: EditedFile[]
  /** Why it is skipped or, if it is not, why a person should look at it first. Its pull request is then a draft. */
  reasons: Reason[]
  /** What else a person should know, as sentences. */
  notes?: string[]
  /** Why it cannot be made, in words. It then has no files. */
  skipped?: string
}
