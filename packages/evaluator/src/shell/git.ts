import { absolutes, WORKSPACE } from '../flow/disk.ts'
import { EVERYTHING, lost, merge, type Flow } from '../flow/source.ts'
import { anyOf, isKnown, known, mapTexts, spreadTexts, textOf, unknown, type Value } from '../flow/value.ts'
import { isGlob, textGlob } from '../patterns/dialects.ts'
import { locationOf, type Frame, type Program } from './machine.ts'
import { contentOf, hasFlag, operandsOf } from './reading.ts'
import { subshell, write } from './streams.ts'

const ROOT = known(WORKSPACE)

export const git: Program = (all, outer) =>
  subshell(outer, frame => {
    const { shell } = frame
    let at = 0
    for (; all[at]?.texts[0]!.startsWith('-'); at++) {
      const flag = textOf(all[at])
      const value = flag === '-C' || flag === '-c' ? all[++at] : undefined
      if (flag === '-C' && value) shell.set('PWD', anyOf(absolutes(shell.cwd, value)))
    }
    shell.launches.push({ argv: [known('git'), ...all.slice(at)], cwd: shell.cwd, chain: frame.chain })
    write(frame, outputOf(textOf(all[at]), all.slice(at + 1), frame))
    return undefined
  })

function outputOf(verb: string | undefined, args: Value[], frame: Frame): Value {
  const { cwd, world } = frame.shell
  const operands = operandsOf(args)
  const here = world.disk.candidates(cwd, known('.'))
  const submodules = here.flatMap(path => world.disk.repo.submoduleOf(path) ?? [])
  if (submodules.length > 0) return unknown({ kind: 'paths', paths: submodules })
  // Any other folder is a clone of another repo.
  if (!here.some(path => world.disk.repo.exists(path) || !isKnown(path))) return unknown()
  const tracked = (specs: Value[]): Flow =>
    contentOf(specs.length > 0 ? specs.map(spec => matchesOf(spec, frame)) : [known('.')], frame, { folders: true })
      .flow
  const listed = (specs: Value[]): Value => {
    const roots = (specs.length > 0 ? specs : [known('.')]).flatMap(spec => matchesOf(spec, frame).texts)
    const paths = roots.flatMap(root => (isKnown(root) ? world.disk.list(cwd, root) : root))
    return known(paths.map(path => `${path}\n`).join(''))
  }
  switch (verb) {
    case 'ls-tree':
      return hasFlag(args, /^--name-/)
        ? listed(operands.slice(1))
        : unknown(objects(operands, frame) ?? tracked(operands.slice(1)))
    case 'ls-files':
      return hasFlag(args, /^(?:-\w*s|--stage)/) ? unknown(tracked(operands)) : listed(operands)
    case 'hash-object':
      return unknown(merge([contentOf(operands, frame).flow, frame.stdin.flow]))
    case 'submodule':
      return unknown(operands.length > 1 ? tracked(operands.slice(1)) : gitlinks(frame))
    case 'rev-parse':
    case 'show':
    case 'cat-file':
      if (hasFlag(args, /^--show-toplevel/)) return ROOT
      if (hasFlag(args, /^--(?:abbrev-ref|git-|is-|symbolic)/)) return unknown()
      return unknown(objects(operands, frame) ?? (operands.some(namesObject) ? undefined : EVERYTHING))
    case 'log':
    case 'rev-list':
    case 'archive':
      return unknown(tracked(operands.filter(operand => !/^(?:HEAD|@|\d+)$/.test(operand.texts[0]!))))
    case 'describe':
      return unknown(EVERYTHING)
    case 'ls-remote':
    case 'config':
    case 'branch':
    case 'tag':
      return unknown()
    default:
      return unknown(lost(locationOf(frame), `the output of \`git ${verb ?? '…'}\``))
  }
}

function namesObject(operand: Value): boolean {
  return operand.texts.some(text => text.includes(':'))
}

/** `HEAD:path` starts at the repo's root, and `HEAD:./path` at the current folder. */
function objects(operands: Value[], frame: Frame): Flow {
  const root = frame.shell.world.disk.mounts.findLast(mount => mount.path === '')?.at ?? WORKSPACE
  const paths = operands.filter(namesObject).map(operand =>
    mapTexts(operand, text => {
      const path = text.slice(text.indexOf(':') + 1)
      return path.startsWith('./') ? path : `${root}/${path}`
    }),
  )
  return contentOf(paths, frame, { folders: true }).flow
}

/** In a pathspec, `*` crosses folders. An exclusion is passed over, so a key is taken to see more, never less. */
function matchesOf(spec: Value, { shell }: Frame): Value {
  return spreadTexts(spec, text => {
    if (/^:(?:[!^]|\(exclude)/.test(text)) return []
    const glob = text.replace(/^:\(\w+\)/, '')
    if (!isGlob(glob) || !isKnown(glob)) return glob
    shell.spend(100)
    return shell.world.disk.list(shell.cwd, '').filter(textGlob(glob.replaceAll('**/', '*')))
  })
}

function gitlinks({ shell }: Frame): Flow {
  const { repo } = shell.world.disk
  shell.spend(100)
  return { kind: 'paths', paths: repo.under('').filter(path => !repo.isFile(path)) }
}
