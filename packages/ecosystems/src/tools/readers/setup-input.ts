import { at, entriesAt, fieldOf, itemsAt, scalarAt, textAt, type MapNode, type Node } from '@fleet-drift/parsers'
import { cautioned, toolSubject, versionPin, type FoundPin, type Origin } from '@fleet-drift/pins'
import { checkedByScript } from '../guards/jobs.ts'

const FILLER = /^(?:setup|actions?|install(?:er)?|toolchain|gh|github|pre-?built)$/
/** Any action with such an input sets that language up. */
const LANGUAGES = /^(?:node|python|go|rust|java|ruby|dotnet|bun|deno|pnpm)$/

/** A general installer is told what to install by one of these inputs. */
const NAMING_INPUTS = ['crate', 'package', 'tool', 'binary', 'repo', 'repository']
/** An action such as `dtolnay/rust-toolchain` has a branch for each release of its language, and no `v` before it. */
const TOOLCHAIN_REF = /^[\w.-]+\/([a-z]+)-toolchain@(\d+\.\d[\d.]*)$/i

/**
 * `node-version:` and its like, a bare `version:` or `toolchain:` where the step says of what, and a toolchain's ref.
 * @param seesManifest Whether the repo's files are in the workspace when the step runs.
 */
export function setupInputs(step: MapNode, scripts: readonly string[], seesManifest: boolean): FoundPin[] {
  const uses = textAt(step, 'uses') ?? ''
  const inputs = entriesAt(step, 'with').flatMap(([key, node]) => {
    const isBare = key === 'version' || key === 'toolchain'
    const name = isBare ? toolOfStep(step, uses) : /^(.+)-version$/.exec(key)?.[1]
    return (name === undefined ? [] : toolPin(name, node, 'setup-input')).map(pin => {
      if (isBare) pin.advisory = true
      // `api-version` is no tool, and a repo that is itself the action is only trying it out.
      const isTool = isBare || LANGUAGES.test(name!) || uses.split('@')[0]!.includes(name!)
      if (isTool && !/^\.\/?$/.test(uses) && /^v?[\d.x*]+$/.test(pin.value)) pin.certain = true
      // pnpm's action refuses to run when this differs from `packageManager`.
      if (isBare && name === 'pnpm') pin.strict = true
      if (pin.strict && seesManifest && comparesVersions(step))
        pin.consequence = 'The setup action refuses a version that differs from `packageManager`, so the job fails.'
      return pin
    })
  })
  return [...inputs, ...toolchainRefPin(step)].map(pin => {
    const isChecked = !pin.strict && scripts.some(script => asserts(script, pin.value))
    return isChecked ? cautioned(pin, checkedByScript, 'a script in its workflow checks for this exact version') : pin
  })
}

/** pnpm's action has done so since v4. */
function comparesVersions(step: MapNode): boolean {
  const uses = scalarAt(step, 'uses')!
  const label = /^["']?[ \t]+#[ \t]*(v?\d\S*)/.exec(uses.source.slice(uses.end, uses.end + 100))?.[1]
  const isEarlier = /^v?[0-3](?:\.|$)/.test(label ?? uses.value.split('@')[1] ?? '')
  return /^pnpm\/action-setup@/i.test(uses.value) && !isEarlier && !at(step, 'with', 'package_json_file')
}

/** Whether the ref in `owner/repo@ref` is the version of a language, and not of the action. */
export function isToolchainRef(uses: string): boolean {
  return TOOLCHAIN_REF.test(uses)
}

function toolchainRefPin(step: MapNode): FoundPin[] {
  const uses = scalarAt(step, 'uses')
  const [, language, version] = TOOLCHAIN_REF.exec(uses?.value ?? '') ?? []
  if (version === undefined || at(step, 'with', 'toolchain')) return []
  const field = fieldOf(uses!, uses!.value.length - version.length)
  return [{ ...versionPin(toolSubject(language!), field, 'setup-input'), advisory: true, certain: true }]
}

/** The tool that a bare `version` is for: the one that another input names, or else the one that the action is named for. */
function toolOfStep(step: MapNode, uses: string): string | undefined {
  const ofAction = toolOfAction(uses)
  const named = NAMING_INPUTS.map(key => textAt(step, 'with', key)).find(text => text !== undefined)
  if (ofAction === undefined || named === undefined) return ofAction
  return /^(?:[\w.-]+\/)?(\w[\w.-]*)$/.exec(named)?.[1]
}

/** A script that names a full version, other than to install it, most likely checks for it. */
function asserts(script: string, version: string): boolean {
  return (
    /\d\.\d+\.\d/.test(version) &&
    script
      .split(version)
      .slice(0, -1)
      .some(before => !/[@=:/]v?$/.test(before.slice(-2)))
  )
}

/** `pnpm/action-setup`, `astral-sh/setup-uv`, `dtolnay/rust-toolchain`, `golangci/golangci-lint-action`. */
function toolOfAction(uses: string): string | undefined {
  const [, owner, name] = /^(\w[\w.-]*)\/([\w.-]+)@/.exec(uses.toLowerCase()) ?? []
  const words = name?.split('-') ?? []
  const own = words.filter(word => !FILLER.test(word))
  // An action that releases or tags is given the project's own version.
  if (
    own.length === words.length ||
    own.some(word => /^(?:release|publish|tag|bump|version|deploy|changelog)$/.test(word))
  )
    return undefined
  return own.join('-') || (owner === 'actions-rs' ? 'rust' : owner)
}

/** An axis is named for its tool: `node`, `node-version`. The rows under `include` have the same keys. */
export function matrixPins(job: MapNode): FoundPin[] {
  const matrix = at(job, 'strategy', 'matrix')
  return [matrix, ...itemsAt(matrix, 'include')]
    .flatMap(row => entriesAt(row))
    .flatMap(([key, values]) =>
      itemsAt(values).flatMap(value => toolPin(key.replace(/[-_]?versions?$/i, ''), value, 'matrix')),
    )
    .map(pin => ({ ...pin, quiet: true }))
}

function toolPin(name: string, node: Node, origin: Origin): FoundPin[] {
  const scalar = scalarAt(node)
  return scalar && /^v?\d[\w.+*-]*$/.test(scalar.value) ? [versionPin(toolSubject(name), fieldOf(scalar), origin)] : []
}
