import { fails, plural, privateNameSearch, type Finding, type Outcome, type Threshold } from '@fleet-drift/core'
import { findRepos, keepIssue } from '@fleet-drift/github'
import { render, type RenderOptions } from '@fleet-drift/report'
import { privateReposOf, type JudgedRun } from '../pipeline/run.ts'
import { pasteable } from './pasteable.ts'

const MAX_BODY = 60_000

/** The issue stays open while the fleet has an error, or a repo cannot be read. Returns what was done. */
export async function trackIn(
  fullName: string,
  run: JudgedRun,
  options: RenderOptions,
  failOn: Threshold | undefined,
): Promise<string> {
  const { hosting, repos, request } = run
  const github = await hosting.github()
  const [home] = await findRepos(github, [fullName])
  if (home instanceof Error) throw home
  const namesIn = privateNameSearch(privateReposOf(repos), 'any')
  // Commands that would name a private repo stay bare.
  const isTelling =
    !home!.private &&
    (request.inventories !== undefined || namesIn([...request.repos, request.config].join(' ')).length > 0)
  const { outcome, longArguments } = isTelling ? { outcome: run.outcome, longArguments: undefined } : pasteable(run)
  const shown = home!.private ? outcome : withoutPrivate(outcome, text => namesIn(text).length > 0)
  const hidden =
    outcome.findings.length -
    shown.findings.length +
    outcome.repos.filter(repo => repo.error && !shown.repos.includes(repo)).length
  // `never` is about the job's status, and would close the issue for good.
  const threshold = failOn === 'never' ? 'error' : failOn
  const open = outcome.repos.some(({ error }) => error) || outcome.findings.some(finding => fails(finding, threshold))
  const report = await render('markdown', shown, { ...options, colour: false, longArguments, maxLength: MAX_BODY })
  const body =
    hidden > 0 ? `${report}\nThe full report has ${plural(hidden, 'more item')}, which cannot be shown here.\n` : report
  const { status, url } = await keepIssue(github, fullName, { title: 'Fleet drift', body, open })
  return `Tracking issue: ${status}${url ? ` (${url})` : ''}.`
}

function withoutPrivate(outcome: Outcome, tells: (text: string) => boolean): Outcome {
  const isPublic = ({ repo, file, subject, saw, wanted, message, fix, diff, related }: Finding): boolean =>
    ![repo, file, subject, saw, wanted, message, fix, diff ?? '', ...related.map(place => place.repo)].some(tells)
  return {
    ...outcome,
    // A repo that could not be read may be private for all that is known.
    repos: outcome.repos.filter(
      repo => !repo.private && !tells(repo.name) && (repo.status === 'ok' || repo.private === false),
    ),
    findings: outcome.findings.map(finding => withoutSource(finding, tells)).filter(isPublic),
    allowed: outcome.allowed.filter(finding => isPublic(finding) && !tells(finding.reason)),
    unread: outcome.unread.filter(({ repo, file, why }) => ![repo, file, why].some(tells)),
    holdings: () => outcome.holdings().filter(({ repo, subject }) => !tells(repo) && !tells(subject)),
  }
}

/** A public repo that trails a private one is still told so, without the name, the place or the content. */
function withoutSource(finding: Finding, tells: (text: string) => boolean): Finding {
  const { rule, repo, file, line, subject, saw, wanted, related, why, fix } = finding
  if (!related.some(place => tells(place.repo)) && !tells(finding.message)) return finding
  return {
    ...finding,
    message: `${subject} is ${saw} in ${repo} ${file}:${line}, where ${wanted} is wanted, as in a private repo.`,
    fix: tells(fix) ? `See the full report for this ${rule} finding.` : fix,
    why: why !== undefined && tells(why) ? undefined : why,
    related: related.filter(place => !tells(place.repo)),
    diff: undefined,
  }
}
