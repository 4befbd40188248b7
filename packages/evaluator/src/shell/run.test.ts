import { execFileSync } from 'node:child_process'
import { fuzzRuns, gitlink, lines, repoOf, sandbox, sha } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Disk, WORKSPACE } from '../flow/disk.ts'
import { sourcesOf } from '../flow/source.ts'
import { known } from '../flow/value.ts'
import { runShell } from './run.ts'
import { OUTPUT_FILE, settingStream } from './streams.ts'

const plain = { a: 'a\n', b: 'b\n', 'src/x.c': 'x\n', 'src/y.h': 'y\n', 'src/deep/z.c': 'z\n' }
const files = {
  ...plain,
  vendor: gitlink(sha('1')),
  'tools/lib.sh': 'digest() { sha256sum "$1"; }\n',
  'tools/key': lines('#!/bin/sh', 'cd "$(dirname "$0")/.."', 'sha256sum "$1"'),
}

const run = text =>
  runShell({
    text,
    inserts: [],
    disk: new Disk(repoOf(files)),
    cwd: known(WORKSPACE),
    chain: [],
    locationAt: () => ({ file: 'w.yml', line: 1 }),
    variable: name => (name === 'GITHUB_OUTPUT' ? known(OUTPUT_FILE) : undefined),
  })

/** The paths that reach the output `k`, and `?` if it was lost. */
async function seen(text) {
  const { streams, cutShort } = await run(text)
  const { flow } = streams.get(settingStream(OUTPUT_FILE, 'k')) ?? {}
  const paths = new Set(sourcesOf(flow, 'paths').flatMap(source => source.paths.map(path => path || '.')))
  return [...paths, ...(cutShort || sourcesOf(flow, 'lost').length > 0 ? ['?'] : [])].sort().join(' ')
}

const EMIT = 'echo "k=$K" >> "$GITHUB_OUTPUT"'

test.each([
  ['K=$(sha256sum a | cut -c1-8)', 'a'],
  ['K=`cat a b | md5sum`', 'a b'],
  ['K=$(sha256sum < a)', 'a'],
  ['K=$(< a)', 'a'],
  ['K=$(sha256sum a); K=$(sha256sum b)', 'b'],
  ['J=$(sha256sum a) # b', ''],
  ['K=$(echo a | sha256sum)', ''],
  ['K=$(find src -type f | sha256sum)', ''],
  ['K=$(sha256sum a > /dev/null)', ''],
  ['K=$(sha256sum src/*.c)', 'src/x.c'],
  ['K=$(sha256sum src/{x.c,y.h})', 'src/x.c src/y.h'],
  ['K=$(cd src && sha256sum x.c); K=$K$(sha256sum a)', 'a src/x.c'],
  ['K=$(find src -name "*.c" -print0 | sort -z | xargs -0 sha256sum)', 'src/deep/z.c src/x.c'],
  ['K=$(find src -maxdepth 1 ! -name "*.c" -exec cat {} +)', 'src/y.h'],
  ['K=$(find src -path src/deep -prune -o -type f -print | xargs cat)', 'src/x.c src/y.h'],
  ['K=$(find src \\( -name x.c -o -name y.h \\) | xargs -I{} sha256sum {})', 'src/x.c src/y.h'],
  ['K=$(tar cf - src | sha256sum)', 'src'],
  ['K=$(git ls-tree HEAD vendor | awk "{print \\$3}")', 'vendor'],
  ['K=$(git -C vendor rev-parse HEAD)', 'vendor'],
  ['K=$(git submodule status)', 'vendor'],
  ['K=$(git rev-parse HEAD:src)', 'src'],
  ['K=$(git rev-parse HEAD)', '.'],
  ['K=$(git log -1 --format=%H -- src a)', 'a src'],
  ['K=$(git ls-files -s src | git hash-object --stdin)', 'src'],
  ['K=$(git ls-files "*.h" | xargs sha256sum)', 'src/y.h'],
  ['H="shasum -a 256"; K=$($H a)', 'a'],
  ['L=(a src/x.c); L+=(b); K=$(cat "${L[@]}")', 'a b src/x.c'],
  ['for f in a b; do K="$K$(cat $f)"; done', 'a b'],
  ['while read -r f; do K+=$(cat "$f"); done < <(find src/deep -type f)', 'src/deep/z.c'],
  ['if [ -n "$X" ]; then K=$(cat a); else K=$(cat b); fi', 'a b'],
  ['P=one; if [[ $P == t* ]]; then K=$(cat a); else K=$(cat b); fi', 'b'],
  ['P=one; case $P in two) K=$(cat a);; o*) K=$(cat b);; esac', 'b'],
  ['f() { local K=$(cat a); cat "$2"; }; K=$(f a b)', 'b'],
  ['f() { K=$(cat a); [ -n "$X" ] && return; K=$(cat b); }; f', 'a b'],
  ['f() { local K=$(cat a); }; K=; f', ''],
  ['F=src/x.o; K=$(cat "${F%.*}.c" "${NONE:-a}")', '? a src/x.c'],
  ['T=$(mktemp); cat a > "$T"; cat b >> "$T"; K=$(sha256sum "$T")', 'a b'],
  ['source tools/lib.sh; K=$(digest a)', 'a'],
  ['K=$(cd src; ../tools/key b)', 'b'],
  ['K=$(bash -c "cat a")', 'a'],
  ['K=$(date +%F)-$(node --version)', ''],
  ['K=$(nix hash path .)', '?'],
  ['K=$(cat a | xargs sha256sum)', '? a'],
  ['f() { f; f; }; f', '?'],
])('%s', async (script, wanted) => {
  expect(await seen(`${script}\n${EMIT}`)).toBe(wanted)
})

test.each([
  '{ echo "j=$(cat b)"; echo "k=$(cat a)"; } >> $GITHUB_OUTPUT',
  'printf "k=%s\\n" "$(cat a)" | tee -a "$GITHUB_OUTPUT"',
  '{ echo "k<<END"; cat a; echo END; echo "j=$(cat b)"; } >> "$GITHUB_OUTPUT"',
  'cat >> "$GITHUB_OUTPUT" <<END\nk=$(cat a)\nEND',
  'echo "::set-output name=k::$(cat a)"',
])('an output is set by %s', async script => {
  expect(await seen(script)).toBe('a')
})

test('values that double, and loops inside loops, stay bounded', async () => {
  expect(await seen(`K=$(cat a)\n${'K="$K$K"\n'.repeat(200)}${EMIT}`)).toBe('?')
  expect(await seen(`K=$(cat a)\n${'[ -n "$X" ] && K="$K 1" || K="$K 2"\n'.repeat(200)}${EMIT}`)).toMatch(/a|\?/)
  expect(await seen(`${'for i in 1 2 3 4 5 6 7 8; do '.repeat(30)}K=1${'; done'.repeat(30)}\n${EMIT}`)).toBe('?')
})

const name = fc.constantFrom('K', 'A', 'B')
const path = fc.constantFrom(...Object.keys(plain))
const term = fc.oneof(
  name.map(one => `\${${one}}`),
  path.map(one => `$(cksum ${one})`),
  path.map(one => `$(one ${one})`),
  fc.constantFrom('text', '$(all src)', '$(all src -name "*.c")', '$(cat src/*.h | cksum)'),
)
const { statement } = fc.letrec(tie => ({
  statement: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(name, term, term).map(([to, a, b]) => `${to}="${a}${b}"`),
    fc.tuple(name, term).map(([to, a]) => `${to}+="${a}"`),
    fc
      .tuple(fc.constantFrom('x', 'y'), tie('statement'), tie('statement'))
      .map(([mode, a, b]) => `if [ $MODE = ${mode} ]; then ${a}; else ${b}; fi`),
    tie('statement').map(a => `( ${a} )`),
    fc
      .tuple(name, tie('statement'))
      .map(([local, a]) => `f() { local ${local}=; ${a.replaceAll('f()', 'g()').replaceAll('}; f', '}; g')}; }; f`),
    fc.tuple(name, path, path).map(([to, a, b]) => `for p in ${a} ${b}; do ${to}="$${to}$(cksum $p)"; done`),
  ),
}))

test('a key sees exactly the files that change it under a real bash', async () => {
  const folder = sandbox().write(plain)
  const prelude = 'MODE=x K= A= B=; one() { cksum "$1"; }; all() { find "$@" -type f | sort | xargs cksum | cksum; }'
  const property = fc.asyncProperty(fc.array(statement, { minLength: 1, maxLength: 6 }), async statements => {
    const script = lines(prelude, ...statements)
    const keyOf = () => execFileSync('bash', ['-c', `${script}echo "$K"`], { cwd: folder.dir, encoding: 'utf8' })
    const key = keyOf()
    const changing = Object.entries(plain).filter(([file, text]) => {
      folder.write({ [file]: 'changed\n' })
      const differs = keyOf() !== key
      folder.write({ [file]: text })
      return differs
    })
    expect(await seen(script + EMIT)).toBe(
      changing
        .map(([file]) => file)
        .sort()
        .join(' '),
    )
  })
  await fc.assert(property, { seed: 4, numRuns: fuzzRuns(5) })
})

test('any text is followed to an end', async () => {
  const piece = fc.constantFrom(
    ...'if then else fi for in do done while case esac ;; ; | && || ( ) { } [ ] [[ ]] " \' ` $( ${ $K $@ $1 K= L=( < > >> << <<< # \\ * - -c ! %% :- a src f f() local return exit break shift cd echo printf read eval source bash xargs find -exec -name -o git ls-tree cat tee __proto__ $GITHUB_OUTPUT tools/key'.split(
      ' ',
    ),
    '\n',
  )
  const property = fc.asyncProperty(
    fc.array(fc.tuple(piece, fc.constantFrom(' ', ' ', '')), { maxLength: 40, size: 'max' }),
    async pieces => {
      expect((await run(pieces.flat().join(''))).launches).toBeInstanceOf(Array)
    },
  )
  await fc.assert(property, { seed: 4, numRuns: fuzzRuns(1800) })
})
