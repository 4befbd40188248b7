import { executable, lines, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

test('the allowlists that repos already have excuse their findings', async () => {
  const box = sandbox()
  const patch = lines('# @lib-versions: v1', '# @description: On', '--- a/f', '+++ b/f', '@@ -1 +1 @@', '-a', '+b')
  const repo = box.repo('r', {
    '.config/fleet-drift.json': {
      mirrors: { docs: [{ source: 'p/lib/{name}.js', doc: 'p/docs/{name}.md' }] },
      patterns: [{ name: 'no-eval', files: ['*.js'], regex: 'eval', message: 'No eval.', fix: 'Parse it.' }],
    },
    'patches/001-a.patch': patch,
    'patches/003-c.patch': patch,
    'p/docs/gone.md': '\n',
    'a.js': 'eval\neval\n',
  })
  expect((await box.json('check r --only convention')).rows).toHaveLength(4)
  repo.write({
    '.github/patch-format-allowlist.yml':
      '- { file: patches/003-c.patch, rule: numbered-series-gap, reason: Merged. }\n',
    '.github/mirror-docs-allowlist.yml': '- { path: docs/gone.md, kind: orphan-doc, reason: An overview. }\n',
    '.github/bug-class-allowlist.yml': '- { file: a.js, line: 1, class: no-eval, reason: Trusted. }\n',
  })
  expect((await box.json('check r --only convention')).rows).toEqual([
    'convention/banned-pattern r a.js:2 pattern:no-eval',
  ])
})

test('--fix makes a mirror whole, byte for byte', async () => {
  const box = sandbox()
  const repo = box.repo('r', {
    '.config/fleet-drift.json': { mirrors: { dirs: [{ from: 'core', to: 'copy' }] } },
    'core/run': executable('#!/bin/sh\n'),
    'core/data': Buffer.from([0, 255, 13, 10]),
    'copy/data': 'old\n',
    'copy/extra': '\n',
  })
  expect((await box.run('check r --only convention --fix')).code).toBe(0)
  repo.commit()
  expect(repo.git('rev-parse', 'HEAD:copy')).toBe(repo.git('rev-parse', 'HEAD:core'))
})
