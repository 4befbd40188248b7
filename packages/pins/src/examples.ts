// Helpers for the examples of guards, which are shown to people and so are kept short.

/** JSON on one line. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value, null, 1).replace(/\n */g, ' ')}\n`
}

/** A workflow with one job that has these steps. */
export function workflowWith(...steps: string[]): Record<string, string> {
  return {
    '.github/workflows/ci.yml': `jobs:\n  test:\n    steps:\n${steps.map(step => `      - ${step}\n`).join('')}`,
  }
}

/** For an example of `sync`: the files of each repo, by its name. */
export function fleetOf(repos: Record<string, Record<string, string>>): {
  command: 'sync'
  files: Record<string, string>
} {
  const files = Object.entries(repos).flatMap(([repo, own]) =>
    Object.entries(own).map(([file, text]) => [`${repo}/${file}`, text]),
  )
  return { command: 'sync', files: Object.fromEntries(files) }
}
