// What each kind of build reads. A `?` marks a guess.
import { stepsOf, workflowLoader } from '@fleet-drift/evaluator'
import { lines, repoOf, workflow } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { buildOf } from './steps.ts'

const CI = '.github/workflows/ci.yml'

async function read(command, files) {
  const repo = repoOf({ ...files, [CI]: workflow(`- run: ${command}`) })
  const { inputs, lost } = await buildOf(repo, stepsOf(await workflowLoader(repo)(CI)), { withReleases: true })
  expect(lost).toEqual([])
  return inputs
    .map(({ path, isAside }) => path + (isAside ? '?' : ''))
    .sort()
    .join(' ')
}

describe('Go', () => {
  const go = (...rows) => lines('package x', ...rows)
  const files = {
    'go.mod': lines('module h.example/m', 'replace h.example/kit v1.0.0 => ./kit'),
    'cmd/api/main.go': go(
      'import (',
      '  "fmt"',
      '  s "h.example/m/store"',
      '  // "h.example/m/unused"',
      ')',
      'var a = "h.example/m/unused"',
    ),
    'cmd/api/main_test.go': go('import "h.example/m/unused"'),
    'cmd/api/main_windows.go': go('import "h.example/m/unused"'),
    'cmd/api/gen.go': lines('//go:build ignore', 'package main', 'import "h.example/m/unused"'),
    'store/store.go': go('import "h.example/kit/text"', '//go:embed *.sql "all:static"', 'var files embed.FS'),
    'store/a.sql': '\n',
    'store/static/deep/a.css': '\n',
    'kit/go.mod': 'module h.example/kit\n',
    'kit/text/text.go': go(),
    'unused/a.go': go(),
  }
  const STORE = 'go.mod? kit/text store store/a.sql store/static'

  test.each([
    ['go build -ldflags "-s -w" -o unused ./cmd/api', `cmd/api ${STORE}`],
    ['go install h.example/m/cmd/api', `cmd/api ${STORE}`],
    ['go -C cmd/api build', `cmd/api ${STORE}`],
    ['go build cmd/api/main.go', `cmd/api/main.go ${STORE}`],
    ['go build ./...', `cmd/api ${STORE} unused`],
    ['go install h.example/tool@v1.0.0', ''],
    ['go vet ./...', ''],
  ])('%s', async (command, wanted) => {
    expect(await read(command, files)).toBe(wanted)
  })
})

describe('Rust', () => {
  const crate = (name, ...rows) => ({
    [`${name}/Cargo.toml`]: lines('[package]', `name = "${name}"`, ...rows),
    [`${name}/src/lib.rs`]: '\n',
  })
  const files = {
    'Cargo.toml': lines('[workspace]', 'members = ["*"]', '[workspace.dependencies]', 'core = { path = "core" }'),
    ...crate(
      'cli',
      '[dependencies]',
      'core.workspace = true',
      'extra = { path = "../extra", optional = true }',
      '[dev-dependencies]',
      'other = { path = "../other" }',
    ),
    ...crate('core'),
    ...crate('extra'),
    ...crate('other'),
    'cli/build.rs': 'fn main() { println!("cargo:rerun-if-changed=../schema.json"); }\n',
    'core/src/lib.rs': lines(
      '#![doc = include_str!("../../README.md")]',
      'const A: &str = include_str!("../../banner.txt");',
      'const B: &[u8] = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/logo.png"));',
      '#[cfg(test)]',
      'mod tests { const C: &str = include_str!("../../README.md"); }',
    ),
    ...Object.fromEntries(['README.md', 'banner.txt', 'schema.json', 'core/logo.png'].map(file => [file, '\n'])),
  }

  test.each(['cargo build -p cli', 'cargo +stable install --path cli', 'cd cli && cargo build'])(
    '%s',
    async command => {
      expect(await read(command, files)).toBe(
        'Cargo.toml? banner.txt cli/Cargo.toml? cli/build.rs cli/src core/Cargo.toml? core/logo.png core/src extra/Cargo.toml? extra/src? schema.json',
      )
    },
  )

  test('a whole workspace, and a tool from the registry', async () => {
    expect(await read('cargo build', files)).toContain('other/src')
    expect(await read('cargo install cli', files)).toBe('')
  })
})

describe('make', () => {
  const files = {
    Makefile: lines(
      'SOURCES = $(wildcard src/*.c)',
      'app: $(SOURCES:.c=.o) gen.h test | order.txt',
      '\t$(CC) -o $@ $^',
      '%.o: %.c size.h',
      '\t$(CC) -c $<',
      'gen.h: gen.js',
      '\t@node $< > $@',
      'test: cases.txt',
      'docs: intro.md ; $(MAKE) -C site -f $(UNSET)',
      'ifdef DEBUG',
      'docs: debug.txt',
      'endif',
    ),
    'gen.js': "import './lib.js'\n",
    ...Object.fromEntries(
      'src/a.c src/b.c size.h gen.h lib.js cases.txt intro.md order.txt debug.txt'.split(' ').map(file => [file, '\n']),
    ),
  }

  test.each([
    ['make', 'Makefile gen.js lib.js size.h src/a.c src/b.c'],
    ['make docs', 'Makefile debug.txt? intro.md'],
    ['make $GOAL', 'Makefile'],
  ])('%s', async (command, wanted) => {
    expect(await read(command, files)).toBe(wanted)
  })
})

test('a bundler follows the `paths` that a tsconfig inherits', async () => {
  const files = {
    'base.json': { compilerOptions: { paths: { '~/*': ['gone/*', 'shared/*'], '~/own': ['app/own.ts'] } } },
    'app/tsconfig.json': { extends: '../base' },
    'app/main.ts': "import '~/text'\nimport '~/own'\n",
    ...Object.fromEntries(['app/own.ts', 'shared/own.ts', 'shared/text/index.ts'].map(file => [file, '\n'])),
  }
  expect(await read('cd app && esbuild main.ts', files)).toBe('app/main.ts app/own.ts base.json shared/text/index.ts')
})

test.each([
  ['wrangler.toml', lines('main = "main.ts"', '[assets]', 'directory = "../public"')],
  ['wrangler.jsonc', { main: 'main.ts', assets: { directory: '../public' } }],
])('a deploy script bundles what %s names', async (name, config) => {
  const files = {
    'api/package.json': { scripts: { deploy: 'wrangler deploy --env live' } },
    [`api/${name}`]: config,
    'api/main.ts': "import '../shared.ts'\n",
    'shared.ts': '\n',
    'public/a.txt': '\n',
  }
  expect(await read('cd api && yarn deploy', files)).toBe(`api/main.ts api/package.json api/${name} public shared.ts`)
})

test('a Rust source may hold the markers of a conflict as data', async () => {
  const source = lines(
    'const A: &str = include_str!("a.txt");',
    'const B: &str = r"',
    '<<<<<<< ours',
    '>>>>>>> theirs',
    '";',
  )
  const files = { 'Cargo.toml': '[package]\nname = "a"\n', 'src/lib.rs': source, 'src/a.txt': '' }
  expect(await read('cargo build', files)).toContain('src/a.txt')
})
