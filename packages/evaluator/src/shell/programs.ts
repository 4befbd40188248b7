// The table of commands, and what happens to one that is not in it.
import { nameOf } from '@fleet-drift/core'
import { lost, merge, VERSIONS_FILE, type Flow } from '../flow/source.ts'
import { anyOf, concat, flowOf, known, shownText, textOf, unknown, type Truth, type Value } from '../flow/value.ts'
import { BUILTINS } from './builtins.ts'
import { test } from './conditions.ts'
import { find } from './find.ts'
import { git } from './git.ts'
import { locationOf, type Frame, type Program } from './machine.ts'
import { cat, contentOf, hasFlag, hash, keepLines, operandsOf, queryOf, tee, tr, transform } from './reading.ts'
import { callFunction, runScript, runText, source } from './scripts.ts'
import { subshell, write } from './streams.ts'
import { arrayOf } from './words.ts'

const MAX_NAMES = 8
const HASHERS = 'sha1sum sha224sum sha256sum sha384sum sha512sum shasum md5sum md5 b2sum b3sum cksum xxhsum openssl'
/** Their output says something about the machine, and nothing about the repo. */
const MACHINE_FACTS =
  'date uname arch nproc id whoami hostname sw_vers lsb_release sysctl getconf ldd seq xcodebuild xcrun brew dpkg apt-cache curl wget stat du df file cygpath'

const wrapper: Program = (args, frame) => {
  const start = args.findIndex(arg => !/^(?:-|\d+[smh]?$|\w+=)/.test(arg.texts[0]!))
  return start < 0 ? undefined : invoke(args.slice(start), frame)
}

/** Scripts probe for the tools that they hash with, and a runner has the first that they ask for. */
const isInstalled: Program = (args, frame) => {
  const [tool] = operandsOf(args)
  if (tool) write(frame, tool)
  return PROGRAMS.has(textOf(tool) ?? '') || undefined
}

const xargs: Program = (args, frame) => {
  let at = 0
  let mark: string | undefined
  for (; args[at]?.texts[0]!.startsWith('-'); at++) {
    const flag = args[at]!.texts[0]!
    if (flag.startsWith('-I')) mark = flag.slice(2) || textOf(args[at + 1])
    if (/^-[IndLPs]$/.test(flag)) at++
  }
  const words = anyOf(
    frame.stdin.texts.flatMap(text => text.split(text.includes('\n') ? '\n' : /\s+/)).filter(Boolean),
    frame.stdin.flow,
  )
  const items = words.texts.some(text => text.includes(' '))
    ? anyOf([...words.texts, ...words.texts.flatMap(text => text.split(' '))], words.flow)
    : words
  const command = args.length > at ? args.slice(at) : [known('echo')]
  const fill = (arg: Value): Value =>
    concat(
      (textOf(arg)?.split(mark!) ?? []).flatMap((piece, index) => (index > 0 ? [items, known(piece)] : [known(piece)])),
    )
  const argv = mark ? command.map(arg => (textOf(arg)?.includes(mark) ? fill(arg) : arg)) : [...command, items]
  return invoke(argv, { ...frame, stdin: unknown(frame.stdin.flow) })
}

const shell: Program = (args, frame, name) => {
  const [first, ...rest] = args.slice(
    args.findIndex((arg, at) => !/^[-+]/.test(arg.texts[0]!) && !hasFlag(args.slice(at - 1, at), /^-\w*o$/)),
  )
  if (!first || !hasFlag(args.slice(0, args.indexOf(first)), /^-\w*c$/)) {
    return first && runScript(first, rest, frame, true) ? undefined : opaque([known(name), ...args], frame)
  }
  return subshell(frame, inner => {
    frame.shell.set('@', arrayOf(rest.slice(1)))
    return runText(first, inner)
  })
}

const TABLE: Record<string, Program> = {
  ...BUILTINS,
  [HASHERS]: hash,
  [MACHINE_FACTS]: (args, frame) => void write(frame, unknown(flowOf(args))),
  cat,
  'sort uniq head tail tac grep egrep fgrep': keepLines,
  'cut awk sed jq yq wc base64 xxd od hexdump rev fold paste expr bc tar zip gzip envsubst': transform,
  tr,
  tee,
  find,
  git,
  xargs,
  'test [': test,
  'source .': source,
  'bash sh dash zsh': shell,
  eval: (args, frame) => runText(concat(args, ' '), frame),
  'env sudo exec time timeout nice nohup builtin cross-env xvfb-run': wrapper,
  'which type hash': isInstalled,
  command: (args, frame, name) => (hasFlag(args.slice(0, 1), /^-[vV]$/) ? isInstalled : wrapper)(args, frame, name),
}

const PROGRAMS = new Map(
  Object.entries(TABLE).flatMap(([names, program]) => names.split(' ').map(name => [name, program] as const)),
)

export function invoke([word, ...args]: Value[], frame: Frame): Truth {
  if (!word) return true
  frame.shell.spend(1 + args.length / 50)
  if (word.texts.length === 1) return dispatch(word, args, frame)
  if (word.texts.length > MAX_NAMES) return opaque([unknown(word.flow), ...args], frame)
  return frame.shell.fork(word.texts.map(text => () => dispatch(known(text, word.flow), args, frame)))
}

function dispatch(word: Value, args: Value[], frame: Frame): Truth {
  const text = word.texts[0]!
  const defined = frame.shell.functions.get(text)
  if (defined) return callFunction(defined, args, frame)
  if (text.includes('/') && runScript(word, args, frame, false)) return undefined
  const name = text.startsWith('/') ? nameOf(text) : text
  const program = PROGRAMS.get(name)
  return program ? program(args, frame, name) : opaque([word, ...args], frame)
}

/** A program whose workings are not known. */
function opaque(argv: Value[], frame: Frame): undefined {
  const { shell: machine } = frame
  const args = argv.slice(1)
  machine.launches.push({ argv, cwd: machine.cwd, chain: frame.chain })
  const given = flowOf([...args, frame.stdin])
  if (hasFlag(args, /^(?:--version|-version|version|-v?V|-v|-dumpversion)$/) && args.length <= 2)
    return void write(frame, unknown(given))
  const unseen = lost(
    locationOf(frame),
    `the output of \`${
      shownText(
        argv
          .slice(0, 2)
          .map(arg => arg.texts[0])
          .join(' '),
      ).split('\n')[0]
    }\``,
  )
  const read = hasFlag(args.slice(0, 1), /^(?:-[pec]|--print|--eval)$/) ? readByOneLiner(args, frame) : undefined
  if (!read) machine.unseen ??= unseen
  write(frame, unknown(merge([given, read ?? unseen])))
}

/** `node -p "require('./a.json').b"` reads the data files that it quotes. */
function readByOneLiner(args: Value[], frame: Frame): Flow {
  const code = queryOf(args)
  if (/readdir|glob|walk|exec|spawn/.test(code)) return undefined
  if (code.includes(VERSIONS_FILE)) return { kind: 'versions', query: code.replaceAll(VERSIONS_FILE, '') }
  const quoted = code.match(/(?<=['"])[\w./-]+\.(?:json|toml|ya?ml|txt|lock)(?=['"])/g) ?? []
  return contentOf(
    quoted.map(path => known(path)),
    frame,
    { strict: false },
  ).flow
}
