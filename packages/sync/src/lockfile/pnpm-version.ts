// Which versions of pnpm read a repo's settings where it keeps them, and write its lockfile as it is.
import { asObject, type Json } from './json.ts'

/** What a repo tells pnpm, once it is cleaned. */
export interface PnpmSettings {
  manifest: Json
  workspace: Json
  npmrc: string
}

/** The range that fits, and the major version to fetch. */
export function pnpmFor(
  lockfile: string,
  { manifest, workspace, npmrc }: PnpmSettings,
): [range: string, fallback: string] {
  const format = Number(/^lockfileVersion: ["']?(\d+)/m.exec(lockfile)?.[1] ?? 9)
  if (format < 9) return format === 6 ? ['8', '8'] : ['7', '7']
  const head = lockfile.split(/^importers:/m, 1)[0]!
  // The checksums of 9 are shorter, and 11 writes a patch as its hash alone.
  if (/^(?: {4}hash|packageExtensionsChecksum): (?:\w{26}|\w{32})\r?$/m.test(head)) return ['9', '9']
  if (/^patchedDependencies:\r?\n {2}\S.*: \w{64}/m.test(head)) return ['11', '11']
  // 10.5 was the first to read settings from pnpm-workspace.yaml, and 11 reads them nowhere else.
  const inWorkspace = Object.keys(workspace).some(key => !/^(?:packages|catalogs?)$/.test(key))
  const elsewhere =
    Object.keys(asObject(manifest.pnpm) ?? {}).length > 0 ||
    'resolutions' in manifest ||
    /^(?!\S*registry\b)\S/m.test(npmrc)
  const isFor10 = /^(?:patchedDependencies|packageExtensionsChecksum):/m.test(head)
  return [
    `>=${inWorkspace ? '10.5' : isFor10 ? '10' : '9'} <${elsewhere || head.includes('patchedDependencies:') ? 11 : 12}`,
    '10',
  ]
}
