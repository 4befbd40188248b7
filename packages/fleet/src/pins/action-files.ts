import { childPath, folderOf, joinPath, Repo, type Snapshot } from '@fleet-drift/core'
import { isActionFile, isWorkflow } from '@fleet-drift/parsers'

const ACTION_PATH = /(?:\$\{?(?:env:)?GITHUB_ACTION_PATH\}?|\$\{\{\s*github\.action_path\s*\}\})["']?\/([\w./@-]*)/g
const ENTRY_POINT = /^[ \t]*(?:main|pre|post|image):[ \t]*["']?([\w./@-]+)/gm
const LOCAL_WORKFLOW = /uses:[ \t]*["']?\.\/(\.github\/workflows\/[\w.-]+)/g
const RELATIVE_IMPORT = /(?:from|import|require)[ \t]*\(?[ \t]*["'](\.\.?\/[\w./@-]+)["']/g
const SCRIPT = /\.(?:[cm]?[jt]s|sh|ps1|py)$/

/**
 * Says what an action or a reusable workflow is at one commit: the ids of its folder, and of all that it reaches
 * outside it. Two commits with the same answer run the same code.
 */
export async function actionFiles(snapshot: Snapshot, path: string): Promise<string> {
  const repo = new Repo(snapshot)
  const filesAt = (at: string): string[] => (snapshot.entries.has(at) ? [at] : repo.under(at))
  const reached = new Set(filesAt(path))
  const isRead = (file: string): boolean => isActionFile(file) || isWorkflow(file) || SCRIPT.test(file)
  // At the root, there is nothing outside to reach.
  for (let unread = path === '' ? [] : [...reached]; unread.length > 0;) {
    const references = await Promise.all(
      unread.filter(isRead).map(async file => referencesOf(file, (await repo.text(file)) ?? '', path)),
    )
    unread = [...new Set(references.flat().flatMap(filesAt))].filter(file => !reached.has(file))
    for (const file of unread) reached.add(file)
  }
  return [...reached]
    .sort()
    .map(file => `${file} ${snapshot.entries.get(file)!.mode} ${snapshot.entries.get(file)!.id}`)
    .join('\n')
}

function referencesOf(file: string, text: string, action: string): string[] {
  const from = (folder: string, pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].flatMap(match => joinPath(folder, match[1]!) ?? [])
  if (isWorkflow(file)) return from('', LOCAL_WORKFLOW)
  const imports = from(folderOf(file), isActionFile(file) ? ENTRY_POINT : RELATIVE_IMPORT)
  return [...from(action, ACTION_PATH), ...imports.flatMap(path => [path, `${path}.js`, childPath(path, 'index.js')])]
}
