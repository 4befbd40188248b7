import { findingsOf, gitlink, lines, repoOf, sha, workflow, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { partialInput } from './partial-input.ts'
import { uncoveredInput } from './uncovered-input.ts'

const CI = '.github/workflows/ci.yml'
const OWN = "${{ hashFiles('packages/app') }}"
const MISS = "if: steps.cache.outputs.cache-hit != 'true'"
const DOCKER = 'run: docker build -f packages/app/Dockerfile .'
const SHARED = 'error packages/app/Dockerfile:2 path:shared'
const base = {
  ...workspace({
    app: { dependencies: { lib: 'workspace:*' }, scripts: { build: 'node build.mjs', test: 'node probe.mjs' } },
    lib: { exports: { './*': { types: './*.d.ts', default: './*.mjs' } } },
  }),
  'packages/app/Dockerfile': lines('FROM scratch', 'COPY shared /shared'),
  'packages/app/build.mjs': "import 'lib/a'\n",
  'packages/app/probe.mjs': "import 'lib/b'\n",
  'packages/lib/a.mjs': '\n',
  'packages/lib/b.mjs': '\n',
  'shared/x.mk': '\n',
  'shared/y.mk': '\n',
}

const cache = (key = OWN, path = 'packages/app/out', uses = 'actions/cache') => [
  `- uses: ${uses}@v5`,
  '  id: cache',
  '  with:',
  `    path: ${path}`,
  `    key: k-${key}`,
]
const onMiss = (...rows) => [`- ${MISS}`, ...rows.map(row => `  ${row}`)]
const action = (outputs, ...steps) =>
  lines(`outputs: ${outputs}`, 'runs:', '  using: composite', '  steps:', ...steps.map(row => `    ${row}`))
const job = (name, head, ...steps) => [
  `  ${name}:`,
  ...head.map(row => `    ${row}`),
  '    steps:',
  ...steps.map(row => `      ${row}`),
]
const jobs = (...rows) => lines('on: push', 'jobs:', ...rows.flat())

async function found(ci, files = {}, settings = {}) {
  const all = { ...base, [CI]: Array.isArray(ci) ? workflow(...ci) : ci, ...files }
  const findings = await findingsOf([uncoveredInput, partialInput], all, settings)
  return findings.map(
    ({ rule, severity, file, line, subject }) =>
      `${rule === partialInput.id ? 'partial' : severity} ${file}:${line} ${subject}`,
  )
}

test('a finding shows the chain, the key and the smallest addition', async () => {
  const [finding] = await findingsOf([uncoveredInput], { ...base, [CI]: workflow(...cache(), ...onMiss(DOCKER)) })
  expect(finding).toMatchObject({
    message: `A cached build in ci.yml reads shared, which cannot change its key at ${CI}:10: ${CI}:12 → packages/app/Dockerfile:2 → shared.`,
    fix: `Add hashFiles('shared/**') to the key at ${CI}:10.`,
    related: [{ file: CI, line: 10 }],
    allowKeys: { missingPath: ['shared'], consumer: expect.arrayContaining(['ci.yml', 'packages/app/Dockerfile']) },
  })
})

describe('keys', () => {
  const routes = {
    'step env': hash => [
      `- id: k`,
      `  env: { H: "${hash}" }`,
      '  run: echo "v=$H" >> $GITHUB_OUTPUT',
      ...cache('${{ steps.k.outputs.v }}'),
    ],
    GITHUB_ENV: hash => [`- run: echo 'H=${hash}' >> $GITHUB_ENV`, ...cache("${{ format('{0}-x', env.H) }}")],
    'a written file': hash => [`- run: echo "${hash}" > stamp.txt`, ...cache("${{ hashFiles('stamp.txt') }}")],
    'a fallback': hash => [
      `- id: k`,
      `  run: echo "v=${hash}" >> $GITHUB_OUTPUT`,
      ...cache("${{ steps.no.outputs.v || steps.k.outputs['V'] }}"),
    ],
    'an action input': hash => [
      '- id: k',
      '  uses: ./echo',
      `  with: { text: "${hash}" }`,
      ...cache('${{ steps.k.outputs.v }}'),
    ],
  }
  const echo = { 'echo/action.yml': action('{ v: { value: "${{ inputs.text }}" } }') }

  test.each(Object.entries(routes))('a hash is followed through %s', async (_, route) => {
    expect(await found([...route("${{ hashFiles('packages/app', 'shared') }}"), ...onMiss(DOCKER)], echo)).toEqual([])
    expect(await found([...route(OWN), ...onMiss(DOCKER)], echo)).toEqual([SHARED])
  })

  test('a key and its hit pass between jobs and reusable workflows', async () => {
    const callee = hash =>
      jobs(job('look', ['outputs: { hit: "${{ steps.cache.outputs.cache-hit }}" }'], ...cache(hash))).replace(
        'on: push',
        'on: { workflow_call: { outputs: { hit: { value: "${{ jobs.look.outputs.hit }}" } } } }',
      )
    const ci = jobs(
      ['  look:', '    uses: ./.github/workflows/look.yml', `    with: { own: "${OWN}" }`],
      job('build', ['needs: look', "if: needs.look.outputs.hit != 'true'"], `- ${DOCKER}`),
    )
    expect(await found(ci, { '.github/workflows/look.yml': callee('${{ inputs.own }}') })).toEqual([SHARED])
    expect(
      await found(ci, { '.github/workflows/look.yml': callee("${{ inputs.own }}${{ hashFiles('shared') }}") }),
    ).toEqual([])
  })

  test.each([
    ['${{ github.sha }}', []],
    ["${{ hashFiles('packages/app', 'shared', '!shared/y.mk') }}", ['partial packages/app/Dockerfile:2 path:shared']],
    [`${OWN}\${{ hashFiles('shared') != '' }}`, [SHARED]],
  ])('%s', async (key, wanted) => {
    expect(await found([...cache(key), ...onMiss(DOCKER)])).toEqual(wanted)
  })

  test.each([
    [['  run: echo "v=$(nix hash path .)" >> $GITHUB_OUTPUT'], 7],
    [['  run: node key.js'], 7],
    [['  uses: acme/hash@v1'], 12],
    [['  run: if then'], 7],
  ])('where a key is lost, one warning says so: %s', async (step, line) => {
    const steps = ['- id: k', ...step, ...cache('${{ steps.k.outputs.v }}'), ...onMiss(DOCKER)]
    expect(await found(steps)).toEqual([`warning ${CI}:${line} key:ci.yml`])
  })

  test('a hash that an earlier program may have exported is not taken to be empty', async () => {
    const steps = [
      '- run: node export.js',
      '- id: k',
      '  run: echo "v=$SRC_HASH" >> $GITHUB_OUTPUT',
      ...cache('${{ steps.k.outputs.v }}'),
    ]
    expect(await found([...steps, ...onMiss(DOCKER)])).toEqual([`warning ${CI}:7 key:ci.yml`])
  })

  test("one package's key does not cover another's build in a matrix", async () => {
    const steps = [
      ...cache("${{ hashFiles(format('packages/{0}', matrix.name)) }}"),
      ...onMiss('run: node packages/${{ matrix.name }}/build.mjs'),
    ]
    const ci = jobs(job('main', ['strategy: { matrix: { name: [app, lib], os: [x, y] } }'], ...steps))
    expect(await found(ci, { 'packages/lib/build.mjs': "import './a.mjs'\n" })).toEqual([
      'error packages/app/build.mjs:1 path:packages/lib/a.mjs',
    ])
  })

  test.each([
    ['jq -r .versions.app .github/cache-versions.json', []],
    ['cat .github/cache-versions.json | jq --arg n app ".versions[\\$n]"', []],
    [`node -p "require('./.github/cache-versions.json').versions.app"`, []],
    ['sha256sum .github/cache-versions.json', []],
    ['jq -r .versions.app-two .github/cache-versions.json', [SHARED]],
  ])('a cascade rule covers a key that reads its name: %s', async (command, wanted) => {
    const steps = [
      '- id: k',
      '  run: |',
      `    echo "v=$(${command})" >> $GITHUB_OUTPUT`,
      ...cache(`${OWN}\${{ steps.k.outputs.v }}`),
      ...onMiss(DOCKER),
    ]
    const versions = { '.github/cache-versions.json': { versions: { app: 'v1', 'app-two': 'v1' } } }
    expect(await found(steps, versions, { cascade: { rules: { 'shared/': ['app'] } } })).toEqual(wanted)
  })
})

describe('which steps a cache spares', () => {
  const hit = 'steps.cache.outputs.cache-hit'
  test.each([
    ['a build in the package of the path', [...cache(), `- ${DOCKER}`], [SHARED]],
    ['a build elsewhere', [...cache(OWN, 'packages/lib/out'), `- ${DOCKER}`], []],
    ['a store', [...cache(OWN, 'node_modules'), ...onMiss(DOCKER)], []],
    ['an incremental cache', [...cache(), '    restore-keys: k-', `- ${DOCKER}`], []],
    ['a step that runs on a hit', [...cache(OWN, 'out'), `- if: ${hit} == 'true'`, `  ${DOCKER}`], []],
    ['a negated hit', [...cache(OWN, 'out'), `- if: \${{ !${hit} || inputs.force }}`, `  ${DOCKER}`], [SHARED]],
    [
      'a branch in the script',
      [...cache(OWN, 'out'), `- run: test "\${{ ${hit} }}" = true || ${DOCKER.slice(5)}`],
      [SHARED],
    ],
    ['tests', [...cache(), ...onMiss('run: pnpm --filter app test')], []],
    ['a step named as a check', [...cache(), ...onMiss('name: Verify the image', DOCKER)], []],
    ['a save alone', [`- ${DOCKER}`, ...cache(OWN, 'packages/app/out', 'actions/cache/save')], [SHARED]],
    [
      'a step after the save',
      [
        ...cache(OWN, 'out', 'actions/cache/restore'),
        '- uses: actions/cache/save@v5',
        '  with: { path: out, key: x }',
        ...onMiss(DOCKER),
      ],
      [],
    ],
    [
      'a script that a hit runs too',
      [...cache(), ...onMiss('run: pnpm -F app build'), `- if: ${hit}`, '  run: pnpm -F app build'],
      [],
    ],
    [
      "another repo's checkout",
      ['- uses: actions/checkout@v5', '  with: { repository: acme/other }', ...cache(), ...onMiss(DOCKER)],
      [],
    ],
  ])('%s', async (_, steps, wanted) => {
    expect(await found(steps)).toEqual(wanted)
  })

  test.each([
    ['~/tool', 'warning'],
    ['openssl/build', 'warning'],
    ['out', 'error'],
  ])('a script under a fixed key, cached at %s, earns a %s', async (path, severity) => {
    expect(await found([...cache('v1', path), ...onMiss('run: ./get.sh')], { 'get.sh': '\n' })).toEqual([
      `${severity} ${CI}:12 path:get.sh`,
    ])
  })

  test('a key that two workflows share is one finding', async () => {
    const files = {
      'build/action.yml': action('{}', ...cache(), ...onMiss(DOCKER)),
      '.github/workflows/b.yml': workflow('- uses: ./build'),
    }
    expect(await found(['- uses: ./build'], files)).toEqual([SHARED])
  })

  test('a checkout in a folder moves every path', async () => {
    const steps = key => [
      '- uses: actions/checkout@v5',
      '  with: { path: me }',
      ...cache(key),
      ...onMiss('working-directory: me', DOCKER),
    ]
    expect(await found(steps("${{ hashFiles('me/packages/app') }}"))).toEqual([SHARED])
  })
})

describe('builds', () => {
  const IMPORT = 'error packages/app/build.mjs:1 path:packages/lib/a.mjs'
  const built = (run, files = {}) => found([...cache(), ...onMiss(`run: ${run}`)], files)
  const docker = (rows, files = {}, flags = '') =>
    built(`docker buildx build ${flags} -f packages/app/Dockerfile .`, {
      'packages/app/Dockerfile': lines(...rows),
      ...files,
    })

  test.each([
    'pnpm --filter app run build',
    'pnpm --filter=./packages/app... build --prod',
    'pnpm -r build',
    'pnpm -C packages/app build',
    'npm run build -w packages/app',
    'yarn workspace app build',
    'cd packages/app && npm ci && npm run build',
    'npx turbo run build --filter app',
    'pnpm exec tsx packages/app/build.mjs',
    'NODE_ENV=production node --import tsx packages/app/build.mjs --watch',
    'bash packages/app/go.sh',
  ])('%s', async run => {
    expect(await built(run, { 'packages/app/go.sh': 'node "$(dirname "$0")/build.mjs"\n' })).toEqual([IMPORT])
  })

  test('imports may go round in a circle, and types are not read', async () => {
    const files = {
      'packages/app/build.mjs': lines("import 'lib/a'", "import type { B } from 'lib/b'"),
      'packages/lib/a.mjs': "import '../app/build.mjs'\n",
    }
    expect(await built('node packages/app/build.mjs', files)).toEqual([IMPORT])
  })

  test('a compiler reads its tsconfig chain, and the sources of a sibling that is built', async () => {
    const files = {
      'packages/app/tsconfig.json': { extends: '../../tsconfig.base' },
      'tsconfig.base.json': {},
      'packages/app/src/main.ts': "import 'lib/built'\n",
      'packages/app/src/main.test.ts': "import 'lib/b'\n",
      'packages/lib/src/built.ts': '\n',
    }
    expect(await built('pnpm -F app exec tsc', files)).toEqual([
      'error packages/app/src/main.ts:1 path:packages/lib/src',
      'error packages/app/tsconfig.json:2 path:tsconfig.base.json',
    ])
  })

  test('what a script only seems to read earns a warning', async () => {
    const files = {
      'package.json': { devDependencies: { esbuild: '1.0.0' } },
      'pnpm-lock.yaml': '\n',
      'packages/app/build.mjs': lines("import 'esbuild'", "read(path.join(__dirname, '../..', 'shared/x.mk'))"),
    }
    expect(await built('node packages/app/build.mjs', files)).toEqual([
      'warning packages/app/build.mjs:1 path:pnpm-lock.yaml',
      'warning packages/app/build.mjs:2 path:shared/x.mk',
    ])
  })

  test('a Makefile in a folder that a script points at is followed, as a guess', async () => {
    const files = {
      'packages/app/build.mjs': lines("buildIn(path.join(__dirname, 'stub'))"),
      'packages/app/stub/Makefile.linux': 'include ../../../shared/x.mk\n',
    }
    expect(await built('node packages/app/build.mjs', files)).toEqual([
      'warning packages/app/stub/Makefile.linux:1 path:shared/x.mk',
    ])
  })

  test("includes nest, and start at make's folder", async () => {
    const files = {
      'packages/app/Makefile': 'include ../../shared/x.mk\n',
      'shared/x.mk': lines('HERE := $(dir $(lastword $(MAKEFILE_LIST)))', 'include $(HERE)*.mk', 'include $(SDK)/y.mk'),
    }
    expect(await built('make -j 4 -C packages/app all', files)).toEqual([
      'error packages/app/Makefile:1 path:shared/x.mk',
      'error shared/x.mk:2 path:shared/y.mk',
      'warning shared/x.mk:3 key:ci.yml',
    ])
  })

  test('a submodule that the build checks out is read', async () => {
    expect(await built('git submodule update --init vendor', { vendor: gitlink(sha('1')) })).toEqual([
      `error ${CI}:12 path:vendor`,
    ])
  })

  test('a Dockerfile is picked by a matrix', async () => {
    const step = onMiss(
      'uses: depot/build-push-action@v1',
      'with:',
      "  file: packages/app/Dockerfile.${{ matrix.libc || 'glibc' }}",
    )
    const ci = jobs(
      job('main', ['strategy: { matrix: { include: [{ os: mac }, { libc: musl }] } }'], ...cache(), ...step),
    )
    const files = Object.fromEntries(
      ['glibc', 'musl', 'other'].map(libc => [`packages/app/Dockerfile.${libc}`, base['packages/app/Dockerfile']]),
    )
    expect(await found(ci, files)).toEqual(['glibc', 'musl'].map(libc => SHARED.replace(':2', `.${libc}:2`)))
  })

  test('only the stages of the target count', async () => {
    const rows = ['FROM scratch AS one', 'COPY shared /', 'FROM scratch AS two', 'FROM scratch', 'COPY --from=one / /']
    expect(await docker(rows)).toEqual([SHARED])
    expect(await docker(rows, {}, '--target two')).toEqual([])
  })

  test('arguments, globs, bind mounts and .dockerignore decide what is read', async () => {
    const rows = [
      'FROM scratch',
      'ARG DIR=none',
      'COPY ${DIR}/*.mk /',
      'RUN --mount=type=bind,source=package.json,target=/p true',
    ]
    expect(await docker(rows, { '.dockerignore': lines('shared', '!**/y.mk') }, '--build-arg DIR=shared')).toEqual([
      'error packages/app/Dockerfile:3 path:shared/y.mk',
      'error packages/app/Dockerfile:4 path:package.json',
    ])
  })

  test('copying everything earns one warning, and what is then run is followed', async () => {
    expect(
      await docker(['FROM node', 'WORKDIR /w', 'COPY . .', 'COPY . /again', 'RUN cd packages/app && npm run build']),
    ).toEqual(['partial packages/app/Dockerfile:3 path:.', IMPORT])
  })
})

describe('bounds', () => {
  test('actions, jobs and scripts that refer to themselves end', async () => {
    const ci = jobs(
      job(
        'a',
        ['needs: [a, b]', 'outputs: { v: "${{ needs.b.outputs.v }}${{ jobs.a.outputs.v }}" }'],
        '- uses: ./loop',
      ),
      job(
        'b',
        ['needs: a', 'env: { E: "${{ env.E }}" }', 'strategy: { matrix: { m: ["${{ matrix.m }}"] } }'],
        ...cache(`${OWN}\${{ needs.a.outputs.v }}\${{ matrix.m }}`),
        ...onMiss('run: npm run build'),
        ...onMiss(DOCKER),
      ),
      ['  c:', '    uses: ./.github/workflows/ci.yml'],
    )
    const files = {
      'loop/action.yml': action('{}', '- uses: ./loop'),
      'package.json': { scripts: { build: 'npm run build' } },
    }
    expect(await found(ci, files)).toEqual([SHARED])
  })

  test('a huge matrix is followed, and actions that multiply are refused', async () => {
    const axes = Array.from({ length: 30 }, (_, index) => `m${index}: [a, b, c]`).join(', ')
    expect(await found(jobs(job('a', [`strategy: { matrix: { ${axes} } }`], ...cache(), ...onMiss(DOCKER))))).toEqual([
      SHARED,
    ])
    const levels = Array.from({ length: 9 }, (_, index) => [
      `a${index}/action.yml`,
      action('{}', ...Array(9).fill(`- uses: ./a${index + 1}`)),
    ])
    const repo = repoOf({ ...Object.fromEntries(levels), [CI]: workflow(...cache(), '- uses: ./a0') })
    await uncoveredInput.check(repo)
    expect([...repo.faults.values()]).toMatchObject([{ file: CI, problem: expect.stringContaining('20000 steps') }])
  })
})

describe('a hit that is told by a file', () => {
  const probe = path => [
    '- id: probe',
    `  run: if [ -f ${path} ]; then echo found=true >> $GITHUB_OUTPUT; else echo found=false >> $GITHUB_OUTPUT; fi`,
  ]
  const unless = (operator = '!=') => [`- if: steps.probe.outputs.found ${operator} 'true'`, `  ${DOCKER}`]
  const kept = cache(OWN, 'kept')

  test.each([
    ['through an output', [...probe('kept/app'), ...unless()], [SHARED]],
    ['in the script', ['- run: test -x kept/app || docker build -f packages/app/Dockerfile .'], [SHARED]],
    ['but not for what a hit runs', [...probe('kept/app'), ...unless('==')], []],
    ['nor by another file', [...probe('other/app'), ...unless()], []],
    ['nor once a script may have made it', ['- run: ./generate', ...probe('kept/app'), ...unless()], []],
  ])('%s', async (_, steps, wanted) => {
    expect(await found([...kept, ...steps])).toEqual(wanted)
  })
})

test('a script that takes what a sibling has built may read its sources', async () => {
  const files = {
    'packages/app/build.mjs': "const ROOT = join(__dirname, '..')\ncopy(join(ROOT, 'lib', 'dist', 'boot.js'))\n",
    'packages/lib/src/boot.ts': '\n',
  }
  expect(await found([...cache(), ...onMiss('run: pnpm --filter app build')], files)).toEqual([
    'warning packages/app/build.mjs:2 path:packages/lib/src',
  ])
})

test("a cache among a package's own files may hold nothing that is built", async () => {
  const ofPath = path =>
    found([...cache(OWN, `packages/app/${path}`), '- run: pnpm --filter app build'], {
      'packages/app/static/a.svg': '\n',
    })
  expect(await ofPath('made')).toEqual(['error packages/app/build.mjs:1 path:packages/lib/a.mjs'])
  expect(await ofPath('static/img')).toEqual(['warning packages/app/build.mjs:1 path:packages/lib/a.mjs'])
})

test.each([
  ['deps', 'mix.lock', false],
  ['dist', 'mix.lock', true],
  ['made', 'yarn.lock', true],
  ['made', 'clock.json', true],
])('a cache of %s that decides nothing, keyed on %s alone, holds the build: %s', async (path, file, isBuilt) => {
  const steps = [
    ...cache(`\${{ hashFiles('packages/app/${file}') }}`, `packages/app/${path}`),
    '- run: pnpm --filter app build',
  ]
  const findings = await found(steps, { [`packages/app/${file}`]: '\n' })
  expect(findings.includes('error packages/app/build.mjs:1 path:packages/lib/a.mjs')).toBe(isBuilt)
})
