import { gitIgnored, isWithin, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES, readConfig, type Config } from '../config.ts'
import { CONFIG } from '../examples.ts'
import { probableMove } from '../moved.ts'
import { isScanned, readLinks, type Link } from '../sources.ts'

export const refMissing: RepoRule = {
  id: 'lock-step/ref-missing',
  severity: 'error',
  summary:
    'A `Lock-step with` or `Lock-step from` comment, and each folder in the lock-step config, names a path that exists.',
  why: 'The comment sends whoever edits this code to the port that must change with it. Once the path is stale, that port is forgotten, and the two drift apart.',
  breaks: 'The reference is false.',
  fix: "Correct the path by hand; the finding suggests the file that it probably moved to. A path resolves from the repo's root, then from each root of its language. One that cannot be seen, in a submodule that is not checked out or ignored by git, is only a warning. So is a missing folder of the config, while another is still scanned; that of a port that no comment speaks of yet is not reported.",
  example: {
    bad: {
      ...CONFIG,
      'go/syntax/parser.go': 'package syntax\n',
      'rust/parser.rs': '// Lock-step with Go: parser.go\n',
    },
    good: { 'rust/parser.rs': '// Lock-step with Go: syntax/parser.go\n' },
  },
  needs: CONFIG_FILES,
  check: async repo => [...(await missingFolders(repo)), ...(await readLinks(repo)).flatMap(link => judge(repo, link))],
}

async function missingFolders(repo: Repo): Promise<Draft[]> {
  const config = await readConfig(repo)
  const absent =
    config?.named.filter(
      ({ folder }) => folder !== '' && !repo.exists(folder) && repo.submoduleOf(folder) === undefined,
    ) ?? []
  if (!config || absent.length === 0) return []
  const isIgnored = await repo.once(gitIgnored)
  const scansNothing = absent.filter(({ key }) => key === 'scan').length === config.scan.length
  // A root may be generated, or lie behind a link. What is scanned must be in the repo.
  const isElsewhere = (folder: string): boolean =>
    isIgnored(`${folder}/`) || repo.files.some(file => repo.isLink(file) && isWithin(folder, file))
  const awaited = await awaitedRoots(repo, config)
  return absent
    .filter(({ folder }) => scansNothing || !awaited.includes(folder))
    .filter(({ key, folder }) => key === 'scan' || !isElsewhere(folder))
    .map(({ key, folder, line }) => ({
      file: config.file,
      line,
      subject: `path:${folder}`,
      saw: folder,
      wanted: 'a folder of the repo',
      message: `"${key}" names ${folder}, which is not in the repo, so ${key !== 'scan' ? 'no path resolves from it' : scansNothing ? 'no file was checked' : 'nothing there was checked'}.`,
      fix: `Correct the path under "${key}", or remove it.`,
      ...(!(key === 'scan' && scansNothing) && { severity: 'warning' }),
    }))
}

/** The roots of ports that are not begun: no comment names their language, and none stands outside what is scanned. */
async function awaitedRoots(repo: Repo, config: Config): Promise<string[]> {
  const named = new Set((await readLinks(repo)).map(({ language }) => language))
  const elsewhere = repo.files.filter(file => isScanned(file, { ...config, scan: [''] }) && !isScanned(file, config))
  if ((await repo.search(elsewhere, 'Lock-step ')).length > 0) return []
  return [...config.roots].flatMap(([language, roots]) => (named.has(language) ? [] : roots))
}

function judge(repo: Repo, { file, line, path, language, config, target }: Link): Draft[] {
  const place = { file, line, subject: `path:${path}`, saw: path }
  if (target?.kind === 'unseen') {
    const message = `The reference to ${path} cannot be checked: ${target.path} ${target.reason}.`
    return [{ ...place, severity: 'warning', wanted: 'a path that can be read', message, fix: target.fix }]
  }
  if (target?.kind !== 'missing') return []
  const roots = config.roots.get(language)!
  const moved = probableMove(repo, path, roots)
  const searched = ["the repo's root", ...roots.filter(root => root !== '').map(root => `${root}/`)].join(' or ')
  return [
    {
      ...place,
      wanted: moved ?? 'a path that exists',
      message: `The reference names ${path}, which is not under ${searched}${moved ? `; it probably moved to ${moved}` : ''}.`,
      fix: moved
        ? `Change the path to ${moved}.`
        : `Name the ${language} file that this code follows, or remove the comment.`,
    },
  ]
}
