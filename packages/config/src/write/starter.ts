import { join } from 'node:path'
import { Document, visit, type Scalar, type YAMLMap } from 'yaml'
import { CONFIG_VERSION } from '../version.ts'

/** One entry of `fleet.files`. Its files are synced together. */
export interface FilesEntry {
  paths: string[]
  exclude?: string[]
}

export interface SharedFiles {
  entries: FilesEntry[]
  fileCount: number
}

/** The `fleet` part of a starting config. */
export interface StarterFleet {
  specs: string[]
  repoCount: number
  inAll: SharedFiles
  /** Listing these would report the other repos as missing them, so that choice is the user's. */
  inMost: SharedFiles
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

const FLEET_HINTS = `Repos to leave out, such as the one that only runs the audit.
exclude: [sandbox-*]

The latest version in the fleet wins, unless a policy says otherwise.
policies:
  - { subject: "dependency:react", track: same-major }

Files that every repo must have, with the same content. The files of one entry are synced together.
History decides which copy is the latest; add \`from: <repo>\` to make one repo canonical.`

const IN_MOST = 'These are the same wherever they exist, but some repos lack them, and would be told to add them.'

/** @param toHome The way from the config's folder to the one that holds node_modules. */
export function configText(toHome: string, proposal: StarterFleet | undefined): string {
  const document = emptyConfig(toHome)
  const root = document.contents as YAMLMap
  if (proposal) addKey(document, root, 'fleet', fleetNode(document, proposal), '')
  else addKey(document, root, 'major', false, '`--fix` and `sync` leave each major step to a person.')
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

function fleetNode(document: Document, { specs, inAll, inMost }: StarterFleet): YAMLMap {
  const fleet = document.createNode({ repos: specs }) as YAMLMap
  const offered = (indent: string): string[] =>
    inMost.fileCount > 0 ? [IN_MOST, textOf(entriesOf(inMost)).trimEnd().replace(/^/gm, indent)] : []
  if (inAll.fileCount > 0) {
    const files = entriesOf(inAll).contents!
    files.comment = commentOf(offered('').join('\n'))
    addKey(document, fleet, 'files', files, FLEET_HINTS)
  } else fleet.comment = commentOf([`\n${FLEET_HINTS}`, 'files:', ...offered('  ')].join('\n'))
  return fleet
}

/** A short list of paths stands on one line. */
function entriesOf({ entries }: SharedFiles): Document {
  const document = new Document(entries, { aliasDuplicateObjects: false })
  visit(document, {
    Seq(key, list) {
      list.flow = key === 'value' && list.items.join(', ').length <= WIDTH
    },
  })
  return document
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
