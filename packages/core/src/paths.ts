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
  if (/^\.\/[^./][^/]*$/.test(relative)) return childPath(folder, relative.slice(2))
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

const TEST_FOLDER = String.raw`(?:tests?|specs?|e2e|__\w*tests?__|__e2e__)`
const TEST_DATA = new RegExp(
  String.raw`(?:^|/)(?:_*(?:(?:test|[\w.-]+[-_.])?fixtures|(?:test[-_]?)?fixture|test[-_]?(?:data|cases|files|resources))_*` +
    String.raw`|__(?:data|mocks|snapshots)__|${TEST_FOLDER}/(?:[^/]+/)*?_?(?:data|resources|inputs|samples|cases|golden|snapshots))/`,
  'i',
)
const TEST_CODE = new RegExp(`(?:^|/)(?:${TEST_FOLDER}|__mocks__)(?:/|$)`)

/** Test data is broken and outdated on purpose, so it is not read. Under `__tests__`, all but the code is that. */
export function isTestData(path: string): boolean {
  return TEST_DATA.test(path) || (path.includes('__tests__/') && !/\.[cm]?[jt]sx?$/.test(path))
}

/** Whether a path belongs to the project itself, and not to test data or an installed package. */
export function isOwn(path: string): boolean {
  return !isTestData(path) && !/(?:^|\/)(?:node_modules|bower_components)\//.test(path)
}

export function isTest(path: string): boolean {
  return (
    TEST_CODE.test(path) ||
    isTestData(`${path}/`) ||
    /[._-](?:test|spec|test-d|bench|stories)\.\w+$|\.fixture\.\w+$|^(?:vitest|jest|playwright|test(?:-?(?:utils?|helpers?|setup))?)\./.test(
      nameOf(path),
    )
  )
}
