// A fleet in memory: each repo is its files, or a list of commits that each change some.
import { createHash } from 'node:crypto'
import { applyEdits, compareFindings, isWithin, Repo } from '@fleet-drift/core'
import { allPins, publishedBy } from '@fleet-drift/pin-reader'
import { bytesOf, snapshotOf } from '@fleet-drift/test-support'
import { moveCopy } from '../src/content/edits.ts'
import { contentHistory, decideTargets, itemOf, judgeBy, sharedIn } from '../src/index.ts'

/** The id of a repo's nth commit, from 0. */
export const commitId = (index: number) => String(index + 1).repeat(40)

function historyOf(commits) {
  const blobs = new Map()
  let files = {}
  const snapshots = commits.map(commit => {
    files = { ...files, ...commit }
    const { entries, read } = snapshotOf(files)
    const identified = [...entries].map(([path, entry]) => {
      const id = entry.id ?? createHash('sha1').update(bytesOf(files[path])).digest('hex')
      blobs.set(id, bytesOf(files[path]))
      return [path, { ...entry, id }]
    })
    return { entries: new Map(identified), read }
  })
  const ids = commits.map((_, index) => commitId(index))
  const versionsOf = path => snapshots.flatMap(({ entries }) => entries.get(path) ?? []).toReversed()
  const ever = [...new Set(snapshots.flatMap(({ entries }) => [...entries.keys()]))]
  return {
    head: snapshots.at(-1),
    complete: true,
    versions: async paths =>
      new Map(ever.filter(file => paths.some(path => isWithin(file, path))).map(file => [file, versionsOf(file)])),
    blob: async id => blobs.get(id),
    ancestors: async asked =>
      new Map(asked.filter(id => ids.includes(id)).map(id => [id, new Set(ids.slice(0, ids.indexOf(id)))])),
    snapshot: async id => snapshots[ids.indexOf(id)],
  }
}

export async function fleetRepo(name, snapshot, settings = {}) {
  const repo = new Repo(snapshot)
  return {
    name,
    ...(await sharedIn(repo, name, settings, await allPins(repo))),
    publishes: await publishedBy(repo),
  }
}

/** `rows` has one line per finding: rule, repo, place and subject. */
export async function audit(fleet, settings = {}, tags = {}) {
  const histories = new Map(Object.entries(fleet).map(([name, commits]) => [name, historyOf([commits].flat())]))
  const repos = await Promise.all([...histories].map(([name, { head }]) => fleetRepo(name, head, settings)))
  const decision = await decideTargets(repos, settings, {
    contentHistory: ({ name }, query) =>
      contentHistory(name, histories.get(name).head, histories.get(name), settings, query),
    tags: async ({ name }) => tags[name] && new Map(Object.entries(tags[name])),
    withFiles: ({ name }, use) => use(new Repo(histories.get(name).head)),
    withHistory: async ({ name }, use) => (histories.has(name) ? use(histories.get(name)) : undefined),
  })
  const { driftsOf, sharedBy } = judgeBy(decision, settings)
  const drifts = repos.flatMap(repo => driftsOf(repo).filter(({ finding }) => !sharedBy(repo).isCopied(finding)))
  const findings = [...drifts.map(({ finding }) => finding), ...decision.conflicts].sort(compareFindings)
  const rows = findings.map(({ rule, repo, file, line, subject }) => `${rule} ${repo} ${file}:${line} ${subject}`)
  return { decision, findings, rows, drifts, heads: name => histories.get(name).head }
}

/** For each repo and file of canonical content that differs: its text after a sync, or why it has no edit. */
export async function synced(fleet, settings) {
  const { drifts, heads } = await audit(fleet, settings)
  const results = drifts
    .filter(({ target }) => target.kind === 'content')
    .map(async ({ finding: { repo, file, rule, fixable }, target }) => {
      const move = fixable
        ? await moveCopy(new Repo(heads(repo)), repo, itemOf(target, settings), target)
        : { reason: { message: rule } }
      const [edited] = await applyEdits(heads(repo), move.edits ?? [])
      return [`${repo} ${file}`, move.reason?.message ?? edited?.after?.bytes.toString()]
    })
  return Object.fromEntries(await Promise.all(results))
}
