// The settings of an entry of canonical content.
import { lines, symlink } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { audit, synced } from '../../test/audit.ts'

const file = (...rows) => ({ f: lines(...rows) })
const entry = more => ({ files: [{ paths: ['f'], from: 'hub', ...more }] })

test('each repo gets the first entry that is for it', async () => {
  const hub = { 'kit/go/ci': 'go\n', 'kit/web/ci': 'web\n', 'kit/any/ci': 'any\n' }
  const files = [
    { paths: ['kit/go/**'], when: ['**/go.mod'] },
    { paths: ['kit/web'], repos: ['web-*', '!web-old'] },
    { paths: ['kit/any/*'], unless: 'mine' },
  ].map(more => ({ ...more, from: 'hub', to: '.ci' }))
  const fleet = { hub, 'web-go': { 'a/go.mod': '' }, 'acme/web-new': {}, 'web-old': {}, own: { '.ci/ci': 'mine\n' } }
  expect(await synced(fleet, { files })).toEqual({
    'web-go .ci/ci': 'go\n',
    'acme/web-new .ci/ci': 'web\n',
    'web-old .ci/ci': 'any\n',
  })
})

test('a link that leaves the template stands for its file or folder, with its history', async () => {
  const links = { 'kit/a': symlink('../a'), 'kit/hooks': symlink('../hooks'), 'kit/b': symlink('c'), 'kit/c': 'c\n' }
  const hub = [{ ...links, a: 'one\n', 'hooks/x': 'x\n' }, { a: 'two\n' }]
  expect(
    await synced(
      { hub, r: { a: 'one\n', b: symlink('c'), c: 'c\n' } },
      { files: [{ paths: ['**'], from: 'hub', under: 'kit' }] },
    ),
  ).toEqual({ 'r a': 'two\n', 'r hooks/x': 'x\n' })
})

describe('vary', () => {
  test('a repo that is called by an everyday word keeps that word', async () => {
    const text = (name, ...more) => file(`name: acme/${name}`, 'include Makefile.common', 'see hub', ...more)
    const hub = [text('hub'), text('hub', 'url: acme/hub/issues', 'uses: hub/tools', 'docker-hub')]
    const after = text('common', 'url: acme/common/issues', 'uses: hub/tools', 'docker-hub').f
    expect(await synced({ hub, common: text('common') }, entry({ vary: ['repo'] }))).toEqual({ 'common f': after })
    expect(await synced({ hub, common: { f: after } }, entry({ vary: ['repo'] }))).toEqual({})
  })

  test('with no source, too', async () => {
    const text = (name, rule) => file(`name: ${name}`, 'include Makefile.common', rule)
    const [common, ash] = ['common', 'ash'].map(name => [text(name, 'old'), text(name, 'new common')])
    const fleet = { common, ash, elm: text('elm', 'old') }
    expect(await synced(fleet, entry({ from: undefined, vary: ['repo'] }))).toEqual({
      'elm f': text('elm', 'new common').f,
    })
  })

  test('years of a notice and the default branch stay, also on a line that changes', async () => {
    const hub = [
      file('Copyright 2019 Acme', 'branches: [main]', 'es2020'),
      file('Copyright 2019-2026 Acme Inc.', 'branches: [main, next]', 'es2023'),
    ]
    expect(
      await synced(
        { hub, r: file('Copyright 2021, 2022 Acme', 'branches: [master]', 'es2020') },
        entry({ vary: ['year', 'branch'] }),
      ),
    ).toEqual({
      'r f': lines('Copyright 2021, 2022 Acme Inc.', 'branches: [master, next]', 'es2023'),
    })
  })

  test('a file that is new to a repo gets its name', async () => {
    expect(await synced({ hub: file('# hub'), r: {} }, entry({ vary: ['repo'] }))).toEqual({ 'r f': '# r\n' })
  })
})

describe('merge', () => {
  const text = row => file(...row.split(' '))
  test.each([
    ['an own edit alone is no finding', ['a b c d'], ['a b c d', 'a b c mine'], undefined],
    [
      'a second change arrives after the first',
      ['a b c d e', 'A b c d e', 'A b C d e'],
      ['a b c d mine', 'A b c d mine'],
      'A b C d mine',
    ],
    [
      'a line that the repo took in and then deleted stays deleted',
      ['a b c d', 'new a b c d'],
      ['a b c d', 'new a b c d', 'a b c d'],
      undefined,
    ],
    [
      'a change that the source undid is undone',
      ['a b c d', 'A b c d', 'a b c d'],
      ['a b c d', 'a b c mine', 'A b c mine'],
      'a b c mine',
    ],
    [
      'an edit to a line that the source deleted clashes',
      ['a b c d', 'a c d'],
      ['a b c d', 'a mine c d'],
      'fleet/forked',
    ],
    [
      'a clash that a person has joined is over',
      ['x=1,y=1 b c', 'x=2,y=1 b c'],
      ['x=1,y=1 b c', 'x=1,y=5 b c', 'x=2,y=5 b c'],
      undefined,
    ],
    [
      'so is one where both added lines',
      ['a b c', 'a b c theirs'],
      ['a b c', 'a b c mine', 'a b c mine theirs'],
      undefined,
    ],
    ['a file that only has the name is a fork', ['a b c d'], ['w x y z'], 'fleet/forked'],
  ])('%s', async (_, hub, copy, expected) => {
    const result = await synced({ hub: hub.map(text), r: copy.map(text) }, entry({ merge: true }))
    expect(result['r f']).toBe(expected?.includes(' ') ? text(expected).f : expected)
  })

  test('a clash shows its lines, and only those', async () => {
    const fleet = { hub: ['a b c d e', 'A b c d E'].map(text), r: ['a b c d e', 'a b c d mine'].map(text) }
    expect((await audit(fleet, entry({ merge: true }))).findings).toMatchObject([
      { rule: 'fleet/forked', line: 5, fixable: false, diff: '@@ -5,1 +5,1 @@\n-mine\n+E' },
    ])
  })
})

test.each([
  [
    'a.json',
    'a.b',
    '{"a": {"b": [1]}}',
    '{"a": {"b": [1, 2]}}',
    '{\n  "a": { "b": [ 1 ] } // c\n}',
    '{\n  "a": { "b": [1, 2] } // c\n}',
  ],
  [
    'a.json',
    'a.b',
    '{}',
    '{"a": {"b": true}}',
    '{\n\t"z": 1, // c\n}',
    '{\n\t"z": 1,\n\t"a": {\n\t\t"b": true\n\t}, // c\n}',
  ],
  ['a.json', 'editor.tabSize', '{}', '{"editor.tabSize": 2}', '{ "z": {} }', '{ "z": {}, "editor.tabSize": 2 }'],
  [
    'a.yml',
    'a.b',
    'a:\n  b: [x]\n',
    'a:\n  b:\n    - x\n    - y\n',
    'a:\n    b: [x]\n    z: 1 # c\n',
    'a:\n    b:\n      - x\n      - y\n    z: 1 # c\n',
  ],
  [
    'a.yml',
    'a.b',
    'a:\n  b:\n  - x\n',
    "a:\n  b: '3.10'\n",
    'a:\r\n  b:\r\n  - x\r\nz: 1\r\n',
    "a:\r\n  b: '3.10'\r\nz: 1\r\n",
  ],
  [
    'a.yml',
    'a.b.c',
    'z: 1\n',
    'a: { b: { c: on } }\n',
    'a:\n  y: |\n    text\nz: 1\n',
    'a:\n  y: |\n    text\n  b:\n    c: on\nz: 1\n',
  ],
  [
    'a.toml',
    'tool.tidy.width',
    '[tool.tidy]\nwidth = 80\n',
    '[tool.tidy]\nwidth = 100\n',
    'tool.tidy.width = 80 # c\n',
    'tool.tidy.width = 100 # c\n',
  ],
  [
    'a.toml',
    'tool.tidy.width',
    '',
    '[tool.tidy]\nwidth = 100\n',
    '[tool.tidy]\nz = ["]"] # c\n\n[y]\n',
    '[tool.tidy]\nz = ["]"] # c\nwidth = 100\n\n[y]\n',
  ],
  [
    'a.toml',
    'tool.tidy.width',
    '',
    '[tool.tidy]\nwidth = 100\n',
    '[y]\nz = 1\n',
    '[y]\nz = 1\n\n[tool.tidy]\nwidth = 100\n',
  ],
  ['a.yml', 'a', 'a: 1\n', 'a: 2\n', 'z: &n 1\na: *n\n', 'a cannot be changed there without touching other values'],
  ['a.yml', 'a', 'a: 1\n', 'a: 2\n', 'a: &n 1\nz: *n\n', 'a cannot be changed there without touching other values'],
  ['a.json', 'a', '{"a": 1}', '{"a": 2}', '{"a": 3}', 'fleet/forked'],
  ['a.json', 'a', '{}', '{"a": {"x": 1, "y": 2}}', '{"a": {\n"y": 2, "x": 1}}', undefined],
  ['a.json', 'a', '{}', '{"a": 1}', null, undefined],
])('a key of %s: %s, case %#', async (name, path, old, current, copy, expected) => {
  const fleet = { hub: [{ [name]: old }, { [name]: current }], r: { [name]: copy } }
  expect((await synced(fleet, { keys: [{ file: name, paths: [path], from: 'hub' }] }))[`r ${name}`]).toBe(expected)
})

test('two keys with one value are not taken for each other', async () => {
  const fleet = {
    hub: { 'a.json': '{"x": true}', 'b.yml': 'y: true\n' },
    r: { 'a.json': '{"z": 1}', 'b.yml': 'z: 1\n' },
  }
  const keys = [
    { file: 'a.json', paths: ['x'], from: 'hub' },
    { file: 'b.yml', paths: ['y'], from: 'hub' },
  ]
  expect(await synced(fleet, { keys })).toEqual({ 'r a.json': '{"z": 1, "x": true}', 'r b.yml': 'z: 1\ny: true\n' })
})
