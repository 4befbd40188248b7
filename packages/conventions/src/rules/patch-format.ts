import {
  folderOf,
  groupBy,
  isTestData,
  nameOf,
  plural,
  plurality,
  type Draft,
  type Repo,
  type RepoRule,
} from '@fleet-drift/core'
import { parsePatch, type BadHunk, type Patch } from '../patch.ts'

const VERSIONS_HEADER = /^# @([\w.-]+)-versions:(.*)/
const DESCRIPTION_HEADER = /^#\s*@description:(.*)/

/** `names` are what the allowlist's `rule` key calls it. */
type Breach = Pick<Draft, 'line' | 'saw' | 'wanted' | 'fix' | 'severity'> & { names: string[] }

const sample = (counts: string): string =>
  `# @zlib-versions: v1.3.1\n# @description: Build without gzip\n--- a/config.h\n+++ b/config.h\n@@ ${counts} @@\n #pragma once\n-#define GZIP 1\n+#define GZIP 0\n`

export const patchFormat: RepoRule = {
  id: 'convention/patch-format',
  severity: 'error',
  summary:
    "A patch has its two headers, names its folder's project, changes one file, has true hunk counts, and leaves no gap in its series.",
  why: 'A miscounted hunk is refused at build time, or loses its last lines without a word. A patch with no version or description cannot be carried to the next upstream release.',
  breaks: "This breaks the format that the repo's patches declare.",
  fix: 'Add the missing header, regenerate the diff, split the patch or renumber the series. The rule is on in each folder where a patch opens with `# @<project>-versions:`.',
  allowlist: 'patch-format-allowlist.yml',
  example: {
    bad: { 'patches/001-no-gzip.patch': sample('-1,3 +1,2') },
    good: { 'patches/001-no-gzip.patch': sample('-1,2 +1,2') },
  },
  async check(repo) {
    const patches = repo.files.filter(file => /\.(?:patch|diff)$/.test(file) && !isTestData(file))
    const headed = (await repo.search(patches, '-versions:')).flatMap(({ file, text }) => {
      const project = VERSIONS_HEADER.exec(text.trimStart())?.[1]
      return project ? [{ file, project }] : []
    })
    const folders = groupBy(patches, folderOf)
    const found = [...groupBy(headed, ({ file }) => folderOf(file))].map(([folder, own]) => {
      const most = plurality(groupBy(own, ({ project }) => project).values())
      return checkFolder(repo, folders.get(folder)!, (most ?? own)[0]!.project, most !== undefined)
    })
    return (await Promise.all(found)).flat()
  },
}

/** `isClear`: more of the folder's patches name this project than any other. */
async function checkFolder(repo: Repo, files: string[], project: string, isClear: boolean): Promise<Draft[]> {
  const patches = await Promise.all(files.map(file => repo.parse(file, parsePatch)))
  const gaps = seriesGaps(files)
  return files.flatMap((file, index) => {
    const patch = patches[index]
    const breaches = patch ? [...headerBreaches(patch, project, isClear), ...diffBreaches(patch)] : []
    if (gaps.has(file)) breaches.push(gaps.get(file)!)
    return breaches.map(({ names, ...breach }) => ({
      ...breach,
      file,
      subject: `patch:${file}`,
      message: `${file}:${breach.line} has ${breach.saw}, where the patch format wants ${breach.wanted}.`,
      allowKeys: { file: [file], rule: names },
    }))
  })
}

function* headerBreaches({ preamble }: Patch, project: string, isClear: boolean): Generator<Breach> {
  const mail = preamble.findIndex(row => /^From [0-9a-f]{7,64} |^Subject: \[PATCH/.test(row))
  if (mail >= 0) {
    const fix = `Replace the mail headers with "# @${project}-versions:" and "# @description:" lines.`
    const saw = 'a `git format-patch` preamble'
    yield { names: ['no-git-format-patch'], line: mail + 1, saw, wanted: 'a plain unified diff', fix }
    return
  }
  const opening = preamble.find(row => row.trim() !== '') ?? ''
  const [, named = project, versions] = VERSIONS_HEADER.exec(opening) ?? []
  if (named !== project) {
    yield {
      names: ['version-header'],
      line: preamble.indexOf(opening) + 1,
      saw: `the project "${named}"`,
      wanted: `"${project}", as ${isClear ? 'most patches' : 'the first patch'} in its folder`,
      fix: `Write "# @${project}-versions:", or move the patch to the folder of ${named}.`,
      ...(!isClear && { severity: 'warning' }),
    }
  }
  if (!versions?.trim()) {
    const wanted = `"# @${project}-versions: <version>" first`
    const fix = 'Open the patch with that line, naming the upstream version that it applies to.'
    yield { names: ['version-header'], line: 1, saw: 'no version header', wanted, fix }
  }
  const at = preamble.findIndex(row => DESCRIPTION_HEADER.test(row))
  if (!DESCRIPTION_HEADER.exec(preamble[at] ?? '')?.[1]!.trim()) {
    yield {
      names: ['description-header'],
      line: Math.max(at, 0) + 1,
      saw: at < 0 ? 'no description' : 'an empty description',
      wanted: '"# @description: <text>" above the diff',
      fix: 'Say in that line what the patch changes.',
    }
  }
}

function* diffBreaches({ files, headless, badHunks }: Patch): Generator<Breach> {
  const fix = 'Regenerate the diff with `diff -u` or `git diff`.'
  if (headless !== undefined) {
    const wanted = '"---" and "+++" lines above it'
    yield { names: ['diff-pairs', 'has-diff'], line: headless, saw: 'a hunk that names no file', wanted, fix }
  } else if (files.length === 0) {
    yield { names: ['has-diff'], line: 1, saw: 'no diff', wanted: 'a unified diff of one file', fix }
  }
  if (files.length > 1) {
    const saw = `diffs of ${files.length} files`
    const split = 'Split it into one patch per file.'
    yield { names: ['one-file-per-patch'], line: files[1]!, saw, wanted: 'one file', fix: split }
  }
  yield* badHunks.map(hunkBreach)
}

function hunkBreach({ line, header, stated, counted, idle }: BadHunk): Breach {
  const oldName = stated?.old === counted.old ? [] : ['hunk-old-count']
  const newName = stated?.new === counted.new ? [] : ['hunk-new-count']
  const names = [...oldName, ...newName]
  if (idle || names.length === 0) {
    return {
      names: ['hunk-old-count', 'hunk-new-count'],
      line,
      saw: idle ? `a hunk that changes nothing (${header})` : `stray text after the hunk ${header}`,
      wanted: idle ? 'a "+" or "-" line in each hunk' : 'the next hunk right after it',
      fix: idle ? 'Delete the hunk.' : 'Delete the text between the two hunks.',
    }
  }
  return {
    names,
    line,
    saw: `the hunk header ${header}`,
    wanted: `the counts of its body: ${plural(counted.old, 'old line')} and ${counted.new} new`,
    fix: 'Regenerate the diff, or correct the counts if no line was lost.',
  }
}

function seriesGaps(files: string[]): Map<string, Breach> {
  const series = files
    .flatMap(file => /^\d{2,4}(?=-)/.exec(nameOf(file))?.map(digits => ({ file, digits })) ?? [])
    .sort((a, b) => Number(a.digits) - Number(b.digits))
  const gaps = new Map<string, Breach>()
  series.forEach(({ file, digits }, index) => {
    const next = Number(series[index - 1]?.digits ?? 0) + 1
    if (Number(digits) <= next) return
    const wanted = String(next).padStart(digits.length, '0')
    gaps.set(file, {
      names: ['numbered-series-gap', 'gap-ok'],
      line: 1,
      saw: `the number ${digits}`,
      wanted: `${wanted}, with no gap in the series`,
      fix: `Renumber the series from ${wanted}, or restore the missing patch.`,
      // A series may carry on from another folder.
      ...(index === 0 && { severity: 'warning' }),
    })
  })
  return gaps
}
