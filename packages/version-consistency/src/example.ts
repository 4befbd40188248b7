// The parts that several rules' examples share.

export const OLD_COMMIT = '04f42ceca40f73e2978b50e93806c2a18c1281fc'
export const NEW_COMMIT = '51b7f2abdade71cd9bb0e7a373ef2610ec6f9daf'

export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

export function submodule(name: string, version?: string): string {
  const comment = version === undefined ? '' : `# ${name}-${version}\n`
  return `${comment}[submodule "${name}"]\n\tpath = ${name}\n\turl = https://github.com/acme/${name}.git\n`
}

export const ZLIB = { '.gitmodules': submodule('zlib', '1.3.1'), zlib: `Subproject commit ${NEW_COMMIT}\n` }

export function zlibSource(version: string, ref: string): Record<string, string> {
  return { 'package.json': json({ sources: { zlib: { version, url: 'https://github.com/acme/zlib.git', ref } } }) }
}

export function workflowUsing(...actions: string[]): Record<string, string> {
  const steps = actions.map(action => `      - uses: ${action}\n`).join('')
  return { '.github/workflows/ci.yml': `jobs:\n  test:\n    steps:\n${steps}` }
}
