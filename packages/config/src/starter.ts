import { join } from 'node:path'
import { toJson } from '@fleet-drift/core'
import { CONFIG_VERSION } from './version.ts'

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
const WIDTH = 100

const REPO_HINTS = `# Every rule is on with no config. \`fleet-drift explain\` lists them.
# rules:
#   version/action-unpinned: error # or warning, or off

# Paths that no rule reads.
# ignore: [vendor/**]

# Findings that are meant, each with its reason.
# allow:
#   - { rule: version/tool-mismatch, subject: "tool:node", file: legacy/**, reason: Waits for the new runner. }
`

const FLEET_HINTS = `
  # Repos to leave out, such as the one that only runs the audit.
  # exclude: [sandbox-*]

  # The latest version in the fleet wins, unless a policy says otherwise.
  # policies:
  #   - { subject: "dependency:react", track: same-major }
`

/** @param toHome The way from the config's folder to the one that holds node_modules. */
export function configText(toHome: string, proposal: StarterFleet | undefined): string {
  const head = `# yaml-language-server: $schema=${join(toHome, SCHEMA).replaceAll('\\', '/')}\nversion: ${CONFIG_VERSION}\n`
  return [head, ...(proposal ? [fleetText(proposal)] : []), REPO_HINTS].join('\n')
}

function fleetText({ specs, inAll, inMost }: StarterFleet): string {
  const lines = ['fleet:', '  repos:', ...specs.map(spec => `    - ${scalar(spec)}`), FLEET_HINTS]
  lines.push(
    '  # Files that every repo must have, with the same content. The files of one entry are synced together.',
    '  # History decides which copy is the latest; add `from: <repo>` to make one repo canonical.',
    `  ${inAll.fileCount > 0 ? '' : '# '}files:`,
    ...inAll.entries.flatMap(entryLines).map(line => `    ${line}`),
  )
  if (inMost.fileCount > 0) {
    lines.push(
      '    # These are the same wherever they exist, but some repos lack them, and would be told to add them.',
      ...inMost.entries.flatMap(entryLines).map(line => `    # ${line}`),
    )
  }
  return `${lines.join('\n')}\n`
}

function entryLines({ paths, exclude }: FilesEntry): string[] {
  return [...listLines('- paths', paths), ...(exclude ? listLines('  exclude', exclude) : [])]
}

function listLines(key: string, items: string[]): string[] {
  const line = `${key}: [${items.map(scalar).join(', ')}]`
  return line.length <= WIDTH ? [line] : [`${key}:`, ...items.map(item => `    - ${scalar(item)}`)]
}

/** Plain only where YAML cannot take it for anything but text. A JSON string is also a YAML one. */
function scalar(text: string): string {
  const isPlain = /^[./]*[a-z_][\w./*-]*$/i.test(text) && !/^(?:true|false|null|\.inf|\.nan)$/i.test(text)
  return isPlain ? text : toJson(text).trimEnd()
}
