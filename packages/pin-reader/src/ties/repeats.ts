// Places that name a version in passing: a command, an image, a bare input. They are no pins, and only ever follow one.
import { eachLine, isOwn, nameOf, type Follower, type Line, type Repo, type StatedPin } from '@fleet-drift/core'
import {
  captured,
  fieldOf,
  isActionFile,
  isDockerfile,
  isWorkflow,
  parseYaml,
  partsOf,
  readFrom,
  scalarAt,
  textAt,
  type Node,
} from '@fleet-drift/parsers'
import { readDigest } from '../digest.ts'
import { toolSubject } from '../readers/reader.ts'

export interface Repeat extends StatedPin, Pick<Follower, 'strict'> {
  /** The subjects whose version it may be repeating. */
  of: string[]
}

type Found = Omit<Repeat, 'file'>

const MAX_LINE = 2000
const VERSION = String.raw`v?\d+(?:\.\d+){0,2}`
const PACKAGE = new RegExp(
  String.raw`(?<![\w./@-])((?:@[\w.-]+/)?[a-z][\w.-]*)@(${VERSION}(?:-[\w.]+)?)(?:\+(sha\d+\.[\da-f]+))?(?![\w.+-])`,
  'dg',
)
const IMAGE = new RegExp(
  String.raw`(?:^\s*FROM\s+(?:--\S+\s+)*|\b(?:image|container)"?:\s*["']?|--from=)([\w./-]+):(${VERSION})(?![\w.])(\S*@)?`,
  'di',
)
const BIOME_SCHEMA = /"https:\/\/biomejs\.dev\/schemas\/([\d.]+)\//d
const OTHER_FILES = /^(?:(?:docker-)?compose[\w.-]*\.ya?ml|\.?devcontainer\.json|\.gitlab-ci\.yml|biome\.jsonc?)$/
/** An official image is named for its tool. These are not. */
const IMAGES = new Map([
  ['oven/bun', ['tool:bun']],
  ['denoland/deno', ['tool:deno']],
  ['mcr.microsoft.com/playwright', ['dependency:@playwright/test', 'dependency:playwright']],
])

/** Call it through `repo.once`. */
export async function repeatsInText(repo: Repo): Promise<Repeat[]> {
  const mayRepeat = (path: string): boolean =>
    isWorkflowOrAction(path) || (path.includes('erfile') && isDockerfile(path)) || OTHER_FILES.test(nameOf(path))
  return inFiles(repo, mayRepeat, file => repo.parse(file, readText))
}

/** The inputs of setup actions that are called only `version` or `toolchain`. */
export async function repeatsInInputs(repo: Repo): Promise<Repeat[]> {
  return inFiles(repo, isWorkflowOrAction, file => readFrom(repo, file, parseYaml, readInputs))
}

function isWorkflowOrAction(path: string): boolean {
  return path.startsWith('.github/') && (isWorkflow(path) || isActionFile(path))
}

async function inFiles(
  repo: Repo,
  matches: (path: string) => boolean,
  read: (file: string) => Promise<Found[] | undefined>,
): Promise<Repeat[]> {
  const files = repo.files.filter(path => matches(path) && isOwn(path) && !repo.isLink(path))
  const found = files.map(async file => ((await read(file)) ?? []).map(repeat => ({ ...repeat, file })))
  return (await Promise.all(found)).flat()
}

function readText(text: string): Found[] {
  const found: Found[] = []
  for (const line of eachLine(text)) {
    if (line.text.length > MAX_LINE || !/[@:]v?\d|schemas\//.test(line.text) || /^\s*#/.test(line.text)) continue
    found.push(...packagesIn(line), ...imageIn(line), ...schemaIn(line))
  }
  return found
}

function repeat(subject: string, of: string[], version: NonNullable<StatedPin['version']>): Found {
  return { subject, of, version, value: version.text, line: version.line, origin: 'other' }
}

/** `corepack prepare pnpm@10.2.1`, `npm i -g npm@10`, `npx playwright@1.50.0`. */
function packagesIn(line: Line): Found[] {
  return [...line.text.matchAll(PACKAGE)].map(match => {
    const [tool, version] = [toolSubject(match[1]!), captured(line, match, 2)!]
    // `npm i react@18` more likely tries that major on purpose.
    const of = [tool, ...(/\..*\./.test(version.text) ? [`dependency:${match[1]}`] : [])]
    const digest = match[3] === undefined ? undefined : readDigest(captured(line, match, 3)!, 'packageManager')
    const stuck = match[3] !== undefined && !digest ? 'its hash is in a form that cannot be replaced' : undefined
    return { ...repeat(tool, of, version), digests: digest && [digest], stuck }
  })
}

function imageIn(line: Line): Found[] {
  const match = IMAGE.exec(line.text)
  if (!match) return []
  const name = match[1]!
    .toLowerCase()
    .replace(/^(?:(?:index\.)?docker\.io\/|public\.ecr\.aws\/docker\/)?(?:library\/)?/, '')
  const of = IMAGES.get(name) ?? (name.includes('/') ? [] : [toolSubject(name)])
  const stuck = match[3] && 'its digest belongs to the old version'
  // Playwright starts only the browsers of its own version.
  const strict = of.some(subject => subject.startsWith('dependency:')) || undefined
  return of.length > 0 ? [{ ...repeat(`image:${name}`, of, captured(line, match, 2)!), stuck, strict }] : []
}

function schemaIn(line: Line): Found[] {
  const match = BIOME_SCHEMA.exec(line.text)
  return match ? [repeat('tool:biome', ['dependency:@biomejs/biome'], captured(line, match, 1)!)] : []
}

/** The action's name says which tool: `pnpm/action-setup`, `astral-sh/setup-uv`, `dtolnay/rust-toolchain`. */
function readInputs(root: Node): Found[] {
  return partsOf(root).steps.flatMap(step => {
    const input = scalarAt(step, 'with', 'version') ?? scalarAt(step, 'with', 'toolchain')
    const [, owner, name = ''] = /^([\w.-]+)\/([\w.-]+)/.exec(textAt(step, 'uses') ?? '') ?? []
    if (!input || owner === undefined || !/^v?\d[\w.+-]*$/.test(input.value)) return []
    const words = name.split('-').filter(word => !/^(?:setup|actions?|install(?:er)?|toolchain|gh)$/.test(word))
    const subject = toolSubject(words.join('-') || owner)
    // pnpm's action refuses to run when this differs from `packageManager`.
    return [{ ...repeat(subject, [subject], fieldOf(input)), strict: subject === 'tool:pnpm' || undefined }]
  })
}
