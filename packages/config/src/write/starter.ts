import { join } from 'node:path'
import { Document, isSeq, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml'
import { CONFIG_VERSION } from '../version.ts'

/** One entry of `fleet.files`. Its files are synced together. */
export interface FilesEntry {
  paths: string[]
  exclude?: string[]
}

/** An entry, and the comment that stands beside it. */
interface Remarked {
  entry: object
  remark: string
}

/** The `fleet` part of a starting config. */
export interface StarterFleet {
  specs: string[]
  repoCount: number
  /** The repos that are taken to be new. */
  fresh?: string[]
  files: Remarked[]
  fileCount: number
  blocks: Remarked[]
  /** How many copies an audit will report. */
  differing: number
  source?: { name: string; why: string }
}

const SCHEMA = 'node_modules/fleet-drift/dist/schema.json'
const WIDTH = 90

const REPO_HINTS = `Every rule is on with no config. \`fleet-drift explain\` lists them.
rules:
  version/action-unpinned: error # or warning, or off

Paths that no rule reads.
ignore: [vendor/**]

Folders that are not the product, beside examples, docs and the like. "!" takes one back.
side: [sandbox/**]

Findings that are meant, each with its reason. \`fleet-drift allow\` adds them.
allow:
  - { rule: version/tool-mismatch, subject: "tool:node", file: legacy/**, reason: Waits for the new runner. }`

const EXCLUDE_HINT = `Repos to leave out, such as the one that only runs the audit.
exclude: [sandbox-*]`

const TITLE = 'chore(sync): cascade {thing} {version} from {repo}'

const POLICIES = ['tool:*', 'hook:*'].map(subject => ({ subject, severity: 'error' }))
const POLICIES_HINT = `The latest version in the fleet wins. These make a tool or a hook that is behind an error, wherever it is named.
The first match counts, so an exception goes above them, such as { subject: "tool:node", track: same-major }.`

const FILES_HINT = `Files that the repos share. The files of one entry are synced together.
With \`from\`, that repo is the source; without it, history decides which copy is the latest.
With \`create: false\`, a repo may lack the file. \`vary\` lets each keep its own name, copyright year or default branch.`

/** @param toHome The way from the config's folder to the one that holds node_modules. */
export function configText(toHome: string, proposal: StarterFleet | undefined): string {
  const document = emptyConfig(toHome)
  const root = document.contents as YAMLMap
  if (proposal) addKey(document, root, 'fleet', fleetNode(document, proposal), '')
  else {
    addKey(
      document,
      root,
      'failOn',
      'breaks',
      'Only what breaks fails the check. With `error`, all other errors do too.',
    )
    addKey(document, root, 'major', false, '`--fix` and `sync` leave each major step to a person.')
  }
  document.comment = commentOf(REPO_HINTS)
  return textOf(document)
}

/** A config that changes nothing. */
export function emptyConfigText(toHome: string): string {
  return textOf(emptyConfig(toHome))
}

function emptyConfig(toHome: string): Document {
  const document = new Document({ version: CONFIG_VERSION })
  const schema = join(toHome, SCHEMA).replaceAll('\\', '/')
  document.contents!.commentBefore = commentOf(`yaml-language-server: $schema=${schema}`)
  return document
}

function fleetNode(document: Document, { specs, files, blocks }: StarterFleet): YAMLMap {
  const fleet = document.createNode({ repos: specs }) as YAMLMap
  addKey(
    document,
    fleet,
    'policies',
    POLICIES.map(policy => document.createNode(policy, { flow: true })),
    POLICIES_HINT,
  )
  if (files.length > 0)
    addKey(
      document,
      fleet,
      'files',
      files.map(file => entryNode(document, file)),
      FILES_HINT,
    )
  if (blocks.length > 0)
    addKey(
      document,
      fleet,
      'blocks',
      blocks.map(block => entryNode(document, block)),
      'Marked blocks that the repos share.',
    )
  addKey(document, fleet, 'pullRequests', { title: TITLE }, 'The title of each pull request, and of its commit.')
  fleet.comment = commentOf(`\n${EXCLUDE_HINT}`)
  return fleet
}

/** A short list stands on one line. The remark follows the first line that has room for one. */
function entryNode(document: Document, { entry, remark }: Remarked): YAMLMap {
  const node = document.createNode(entry, { aliasDuplicateObjects: false }) as YAMLMap<Scalar, Scalar | YAMLSeq>
  for (const { value } of node.items) if (isSeq(value)) value.flow = value.items.join(', ').length <= WIDTH
  const first = node.items[0]!.value!
  if (isSeq(first) && !first.flow) first.commentBefore = commentOf(remark)
  else first.comment = commentOf(remark)
  return node
}

function addKey(document: Document, map: YAMLMap, name: string, value: unknown, comment: string): void {
  const key = Object.assign(document.createNode(name) as Scalar, { spaceBefore: true })
  if (comment) key.commentBefore = commentOf(comment)
  map.add(document.createPair(key, value))
}

function commentOf(text: string): string {
  return text.replace(/^(?=.)/gm, ' ')
}

function textOf(document: Document): string {
  return document.toString({ lineWidth: 0, flowCollectionPadding: false })
}
