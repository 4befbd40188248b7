import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { GUARDS } from './guards.built.ts'
import { inspect, sync } from './pipeline/index.ts'
import { ruleSet } from './rules.ts'

test('no two guards share a code, and no code could be taken for a group of rules', () => {
  const names = [...GUARDS.map(({ code }) => code), ...new Set(ruleSet.all.map(({ id }) => id.split('/')[0])), 'guards']
  expect(names).toEqual([...new Set(names)])
})

test('only the guards that no files can trigger lack an example', () => {
  expect(GUARDS.filter(({ example }) => !example).map(({ code }) => code)).toEqual([
    'not-inspected',
    'recorded-blocker',
    'recorded-hold',
  ])
})

test.each(GUARDS.filter(({ example }) => example))(
  'the example of $code gives that reason',
  async ({ code, example }) => {
    const { files, earlier, tags, command = 'check' } = example
    const box = sandbox()
    const repos = [...new Set(Object.keys(files).map(file => file.split('/')[0]))].filter(name => name !== '.config')
    const withHistory = command === 'sync' ? repos.map(name => box.repo(name, {})) : []
    for (const [index, version] of (earlier ? [earlier, files] : [files]).entries()) {
      box.write(version)
      for (const repo of withHistory) {
        repo.commit()
        if (tags) repo.git('tag', tags[index])
      }
    }
    const request = { cwd: box.dir, major: command.endsWith('--no-major') ? false : undefined }
    const judged =
      command === 'sync'
        ? await sync({ ...request, command, repos, mode: 'plan', subjects: ['*'] }).then(({ run, report }) => [
            ...run.outcome.findings,
            ...report.changes,
          ])
        : (await inspect({ ...request, command: 'check', repos: ['.'] })).outcome.findings
    expect(judged.flatMap(({ reasons = [] }) => reasons.map(reason => reason.code))).toContain(code)
  },
)
