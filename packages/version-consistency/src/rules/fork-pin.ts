import { folderOf, isCommitId, isWithin, nameOf, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { parseForkManifest, readForks, type Fork } from '@fleet-drift/ecosystems/upstreams'
import { at, itemsAt, parseYaml, scalarAt } from '@fleet-drift/parsers'
import { json, NEW_COMMIT, OLD_COMMIT } from '../example.ts'

const WORKSPACE_FILE = 'pnpm-workspace.yaml'
const RECORD = 'Record the fork again, so that its pins match its config.'

export const forkPin: RepoRule = {
  id: 'version/fork-pin',
  severity: 'error',
  summary: "A fork's config, its recorded pins and its workspace entries agree.",
  why: 'A fork is rebuilt from its pins, not from its config. A ref that was never recorded is missing from every checkout but its author’s.',
  breaks: 'The records of the fork contradict each other, so one of them is false.',
  fix: 'Record the fork again with its own tool, and regenerate the workspace entries. Only that tool can make the merges.',
  example: {
    bad: {
      'lib-fork/config.json': json({ upstream: 'https://github.com/acme/lib.git', refs: ['next'], cloneDir: 'lib' }),
      'lib-fork/pins/HEAD': `${NEW_COMMIT}\n`,
      'lib-fork/pins/manifest': `${OLD_COMMIT}\tmain\n`,
    },
    good: { 'lib-fork/pins/manifest': `${OLD_COMMIT}\tmain\n${NEW_COMMIT}\tnext\n` },
  },
  async check(repo) {
    const forks = await repo.once(readForks)
    const findings = await Promise.all(
      forks.map(async fork => [...(await pinFaults(repo, fork)), ...(await workspaceFaults(repo, fork))]),
    )
    return [...findings.flat(), ...orphanedPins(repo, forks)]
  },
}

function fault(fork: Fork, file: string, line: number, saw: string, wanted: string, fix: string = RECORD): Draft {
  const message = `${file} has ${saw}, but the fork ${fork.name} (${fork.file}:${fork.line}) needs ${wanted}.`
  return {
    file,
    line,
    subject: fork.subject,
    saw,
    wanted,
    message,
    fix,
    related: [{ file: fork.file, line: fork.line }],
  }
}

async function pinFaults(repo: Repo, fork: Fork): Promise<Draft[]> {
  const [manifest, head] = [`${fork.pinFolder}/manifest`, `${fork.pinFolder}/HEAD`]
  if (!repo.isFile(manifest)) {
    if (fork.refs.length === 0 && !repo.isFolder(fork.pinFolder)) return []
    return [{ ...fault(fork, fork.pinFolder, 1, 'no manifest', 'one'), file: fork.file, line: fork.line }]
  }
  const [rows, tip] = await Promise.all([repo.parse(manifest, parseForkManifest), repo.text(head)])
  if (!rows) return []
  const isFull = (commit: string): boolean => isCommitId(commit.toLowerCase())
  const faults = rows
    .filter(({ commit }) => !isFull(commit.text))
    .map(({ commit }) => fault(fork, manifest, commit.line, `"${commit.text}"`, 'a full commit'))

  const recorded = rows.slice(1).map(({ ref }) => ref)
  const listed = (refs: string[]): string => (refs.length > 0 ? `the refs ${refs.join(', ')}` : 'no refs')
  if (rows.length === 0) faults.push(fault(fork, manifest, 1, 'no base commit', 'one'))
  else if (listed(recorded) !== listed(fork.refs)) {
    const row = rows.find(({ ref }, index) => index > 0 && ref !== fork.refs[index - 1]) ?? rows.at(-1)!
    faults.push(fault(fork, manifest, row.commit.line, listed(recorded), listed(fork.refs)))
  }
  if (!repo.isFile(head)) faults.push({ ...fault(fork, fork.pinFolder, 1, 'no HEAD', 'one'), file: manifest })
  else if (tip !== undefined && !isFull(tip.trim())) faults.push(fault(fork, head, 1, 'no commit', 'a full commit'))

  const merges = Math.max(recorded.length, fork.refs.length)
  for (const file of repo.under(fork.pinFolder)) {
    const merge = Number(/^res-(\d+)\.resolution$/.exec(nameOf(file))?.[1])
    if (merge < 1 || merge > merges)
      faults.push(fault(fork, file, 1, `a resolution of merge ${merge}`, `only ${merges} merges`))
  }
  return faults
}

async function workspaceFaults(repo: Repo, fork: Fork): Promise<Draft[]> {
  const root = await repo.parse(WORKSPACE_FILE, parseYaml)
  if (!root) return []
  const wanted = [
    ...fork.include.map(glob => `${fork.cloneFolder}/${glob}`),
    ...fork.exclude.map(glob => `!${fork.cloneFolder}/${glob}`),
  ]
  const listed = itemsAt(root, 'packages')
    .flatMap(item => scalarAt(item) ?? [])
    .map(({ value, line }) => ({ entry: value.replace(/^(!?)\.\//, '$1'), line }))
    .filter(({ entry }) => isWithin(entry.replace(/^!/, ''), fork.cloneFolder))
  const missing = wanted.filter(entry => !listed.some(other => other.entry === entry))
  const end = listed.at(-1)?.line ?? at(root, 'packages')?.keyLine ?? 1
  return [
    ...missing.map(entry =>
      fault(fork, WORKSPACE_FILE, end, `no entry "${entry}"`, `"${entry}"`, `Add "${entry}" to "packages".`),
    ),
    ...listed
      .filter(({ entry }) => !wanted.includes(entry))
      .map(({ entry, line }) =>
        fault(fork, WORKSPACE_FILE, line, `the entry "${entry}"`, 'no such entry', `Remove "${entry}".`),
      ),
  ]
}

/** Pins under `forks/.pin/` for a fork that the config no longer has. */
function orphanedPins(repo: Repo, forks: Fork[]): Draft[] {
  const known = new Set(forks.map(fork => fork.pinFolder))
  const stores = new Map(
    forks.filter(fork => fork.pinFolder.includes('/.pin/')).map(fork => [folderOf(fork.pinFolder), fork.file]),
  )
  return [...stores].flatMap(([store, config]) =>
    repo
      .under(store)
      .filter(file => nameOf(file) === 'manifest' && !known.has(folderOf(file)))
      .map(file => ({
        file,
        line: 1,
        subject: `path:${folderOf(file)}`,
        saw: 'pins',
        wanted: 'no pins',
        message: `${folderOf(file)} holds pins, but ${config} has no fork named ${nameOf(folderOf(file))}.`,
        fix: `Delete ${folderOf(file)}.`,
        related: [{ file: config, line: 1 }],
      })),
  )
}
