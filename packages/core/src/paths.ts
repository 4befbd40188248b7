// Repo-relative paths: always `/`, never a leading `./`, and `''` for the root.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')))
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** `name` inside `folder`, as written. */
export function childPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`
}

/** Where `relative` leads from `folder`; undefined if it is absolute or leaves the repo. */
export function joinPath(folder: string, relative: string): string | undefined {
  if (relative.startsWith('/')) return undefined
  const segments = folder === '' ? [] : folder.split('/')
  for (const segment of relative.split('/')) {
    if (segment === '..') {
      if (segments.pop() === undefined) return undefined
    } else if (segment !== '' && segment !== '.') segments.push(segment)
  }
  return segments.join('/')
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/'))
}

/** Whether writing here stays in the repo and out of `.git`, also as Windows and macOS spell that name. */
export function isSafePath(path: string): boolean {
  if (path.includes('\0') || /^[a-z]:/i.test(path)) return false
  return path
    .replace(/[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g, '')
    .split(/[/\\]/)
    .every(segment => !/^(?:\.{0,2}|(?:\.git|git~1)[. ]*(?::.*)?)$/i.test(segment))
}

/** Fixture folders hold broken and outdated files on purpose. */
export function isFixture(path: string): boolean {
  return /(?:^|\/)(?:fixtures|__fixtures__|testdata)\//.test(path)
}

/** Whether a path belongs to the project itself, and not to a fixture or an installed package. */
export function isOwn(path: string): boolean {
  return !isFixture(path) && !/(?:^|\/)(?:node_modules|bower_components)\//.test(path)
}

export function isTest(path: string): boolean {
  return (
    /(?:^|\/)(?:tests?|__tests__|__mocks__|specs?|e2e|(?:__)?fixtures(?:__)?|testdata)(?:\/|$)/.test(path) ||
    /[._-](?:test|spec|test-d|bench|stories)\.\w+$|^(?:vitest|jest|playwright)\./.test(nameOf(path))
  )
}
