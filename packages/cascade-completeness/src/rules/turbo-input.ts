import type { RepoRule } from '@fleet-drift/core'
import { TURBO_FILES } from '../turbo/config.ts'
import { MONOREPO } from './examples.ts'

export const turboInput: RepoRule = {
  id: 'cascade/turbo-input',
  severity: 'error',
  summary: "A cached turbo task's hash sees every file that the task reads.",
  why: 'Turbo hashes a package, or only what `inputs` names, and the tasks that it depends on. When any other file changes, it replays the old output.',
  fix: "List the file under `globalDependencies` or the task's `inputs`, and keep `$TURBO_DEFAULT$` among those. For a sibling, make `dependsOn` reach it, and do not run the task with `--only`. A task that is only ever run without its cache is not reported. What its command is not known to read is a warning.",
  example: {
    bad: {
      ...MONOREPO,
      'turbo.json': '{ "tasks": { "build": {} } }\n',
      'tsconfig.base.json': '{ "compilerOptions": { "strict": true } }\n',
      'packages/app/tsconfig.json': '{ "extends": "../../tsconfig.base.json" }\n',
    },
    good: { 'turbo.json': '{ "globalDependencies": ["tsconfig.base.json"], "tasks": { "build": {} } }\n' },
  },
  async check(repo) {
    if (!TURBO_FILES.some(file => repo.isFile(file))) return []
    return (await import('../turbo/findings.ts')).turboFindings(repo)
  },
}
