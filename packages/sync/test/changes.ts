// Builders for the plain data of a plan.
export const step = (fields = {}) => ({
  subject: 'tool:pnpm',
  from: ['10.1.0'],
  to: '10.2.0',
  why: 'it is the latest in the fleet',
  source: { repo: 'web', private: false },
  major: false,
  named: false,
  ...fields,
})

export const change = (fields = {}) => ({
  repo: 'api',
  subjects: ['tool:pnpm'],
  thing: 'pnpm',
  branch: 'chore/sync-tool-pnpm',
  steps: [step()],
  findings: [],
  reasons: [],
  files: [],
  ...fields,
})

const state = (text?: string) => (text === undefined ? undefined : { mode: '100644', bytes: Buffer.from(text) })

export const edited = (file: string, before?: string, after?: string) => ({
  file,
  before: state(before),
  after: state(after),
})
