import { sandbox } from '@fleet-drift/test-support'
import { afterEach, expect, test, vi } from 'vitest'
import { commandOnPath } from './programs.ts'

afterEach(() => vi.unstubAllEnvs())

test("on Windows, Node is given the script behind a `.cmd`, and the shell's file beside it is passed over", () => {
  const box = sandbox().write({
    npm: '',
    'npm.cmd': '',
    'node_modules/npm/package.json': { bin: { npm: 'cli.js' } },
    'pnpm.exe': '',
    'yarn.cmd': '',
  })
  vi.stubEnv('PATH', box.dir)
  vi.stubEnv('PATHEXT', '.EXE;.CMD')
  expect(['npm', 'pnpm', 'yarn'].map(name => commandOnPath(name, 'win32'))).toEqual([
    [process.execPath, box.path('node_modules/npm/cli.js')],
    [box.path('pnpm.exe')],
    undefined,
  ])
  expect(commandOnPath('npm', 'linux')).toEqual([box.path('npm')])
})
