// Tells from a step's text alone what it may leave for later steps, so that the others need not be followed.
import { entriesAt, textAt } from '@fleet-drift/parsers'
import { ANY_NAME } from '../shell/streams.ts'
import { splitTemplate } from './expression.ts'
import { cacheRole, type Job, type Step } from './model.ts'

/** A step that writes to `$GITHUB_ENV`, and the names that it may set. */
export interface Exporter {
  step: Step
  names: Set<string>
}

export function exporterOf(step: Step): Exporter[] {
  const text = textOfStep(step)
  if (!text.includes('GITHUB_ENV') && !text.includes('exportVariable')) return []
  const names = new Set(text.match(/\b\w+(?==|<<|['"],)/g))
  // `cat .env >> $GITHUB_ENV` spells out no name.
  if (!/echo|printf|exportVariable/.test(text)) names.add(ANY_NAME)
  return [{ step, names }]
}

/** Whether a variable that a script only reads looks like a hash that a program in an earlier step exported. */
export function mayBeHandedOn({ job, node, order }: Step, name: string): boolean {
  if (!/HASH|KEY|SHA|DIGEST|SUM/.test(name) || textAt(node, 'run')!.includes(`${name}=`)) return false
  return job.unfolded.slice(0, order).some(step => /\.(?:sh|[cm]?[jt]s|py|rb)\b/.test(textAt(step.node, 'run') ?? ''))
}

/** The steps before `order` that name a file, and so may have made it. */
export function writersOf(job: Job, order: number, name: string): Step[] {
  const stem = name.split('*').reduce((longest, piece) => (piece.length > longest.length ? piece : longest))
  const isNamed = (text: string): boolean =>
    text.includes(stem) && splitTemplate(text).some((piece, place) => place % 2 === 0 && piece.includes(stem))
  if (!/[a-z]{2}/i.test(stem)) return []
  return job.unfolded.slice(0, order).filter(step => isNamed(textOfStep(step)) && !cacheRole(step))
}

/** The cache steps of which a script may learn by testing for a file: no script has run since, which could have made it. */
export function cachesJustBefore({ job, node, order }: Step): Step[] {
  if (!/(?:\[|\btest) +(?:! +)?-[defsx] /.test(textAt(node, 'run') ?? '')) return []
  const before = job.unfolded.slice(0, order)
  const since = before.slice(before.findLastIndex(step => textAt(step.node, 'run') !== undefined) + 1)
  return since.filter(step => cacheRole(step) && cacheRole(step) !== 'save')
}

/** A step's script, or what it hands to an action. */
function textOfStep({ node }: Step): string {
  return (
    textAt(node, 'run') ??
    entriesAt(node, 'with')
      .map(([, value]) => textAt(value) ?? '')
      .join('\n')
  )
}
