import { spawnSync } from 'node:child_process'
import { bin, executable, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

/** util-linux's `script` gives the command a terminal. */
function onTerminal(box, args, env) {
  const command = `'${process.execPath}' '${bin}' ${args}`
  return spawnSync('script', ['-qec', command, '/dev/null'], {
    cwd: box.dir,
    env: { ...box.env, TERM: 'xterm', ...env },
    encoding: 'utf8',
  }).stdout
}

test.runIf(process.platform === 'linux')('a terminal gets colour, and progress once a run is slow', () => {
  const box = sandbox()
  box.repo('a', { '.nvmrc': '20.1.0' })
  box.repo('b', { '.nvmrc': '22.3.0' })
  const colour = new RegExp(String.raw`\u001b\[\d+m`)
  expect(onTerminal(box, 'audit a b')).toMatch(colour)
  box.write({ 'slow/git': executable(`#!/bin/sh\nPATH='${process.env.PATH}'\nsleep 2\nexec git "$@"\n`) })
  const slow = onTerminal(box, 'audit a b', { NO_COLOR: '1', PATH: `${box.path('slow')}:${process.env.PATH}` })
  expect(slow).not.toMatch(colour)
  expect(slow).toContain('Read 0 of 2 repos')
  expect(slow).toContain('\r\u001b[Kerror  fleet/behind')
})
