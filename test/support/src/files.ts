// Builders for the files of a test repo.

export type Content = string | Buffer | object | null
export type Files = Record<string, Content>

export class Special {
  constructor(
    readonly mode: '100755' | '120000' | '160000',
    readonly text: string,
  ) {}
}

export const executable = (text: string) => new Special('100755', text)
export const symlink = (target: string) => new Special('120000', target)
export const gitlink = (commit: string) => new Special('160000', commit)

export const sha = (digit: string) => digit.repeat(40)
export const lines = (...rows: string[]) => rows.map(row => `${row}\n`).join('')

/** Text and bytes stand as they are, and any other object is written as JSON. */
export function bytesOf(content: NonNullable<Content>) {
  if (Buffer.isBuffer(content)) return content
  if (content instanceof Special) return Buffer.from(content.text)
  return Buffer.from(typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`)
}

/** A workflow with one job, whose steps start on line 6. */
export const workflow = (...steps: string[]) =>
  lines('on: push', 'jobs:', '  main:', '    runs-on: ubuntu-latest', '    steps:', ...steps.map(row => `      ${row}`))

/** A pnpm workspace with a member under `packages/` for each key. `settings` is added to pnpm-workspace.yaml. */
export function workspace(members: Record<string, object>, settings = ''): Files {
  const files: Files = {
    'package.json': { name: 'root' },
    'pnpm-workspace.yaml': `packages: [packages/*]\n${settings}`,
  }
  for (const [name, fields] of Object.entries(members)) {
    files[`packages/${name}/package.json`] = { name, version: '1.0.0', ...fields }
  }
  return files
}

/** The files of a rule's example, with its gitlinks made real. */
export function exampleFiles(texts: Record<string, string | null>): Files {
  return Object.fromEntries(
    Object.entries(texts).map(([file, text]) => {
      const commit = /^Subproject commit (\w+)/.exec(text ?? '')?.[1]
      return [file, commit ? gitlink(commit) : text]
    }),
  )
}
