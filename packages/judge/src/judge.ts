// Judges the move of one pin, as far as that needs no files. It does not matter where the new value comes from.
import { shellWord, folderOf, type Edit, type Reason } from '@fleet-drift/core'
import { constraintFor, constraintOf } from '@fleet-drift/ecosystems'
import { isMajorMove, type Move, type NewValue, type Pin } from '@fleet-drift/pins'
import { editsFor } from './edits.ts'
import type { Judged } from './judged.ts'
import type { Neighbours } from './neighbours.ts'
import { reasonsWithoutPrecedent } from './proofs/precedent.ts'
import { sharedTextReason } from './read-back.ts'
import { reasonsAgainst } from './reasons.ts'
import { tiesOf } from './ties.ts'

export interface Circumstances extends Pick<Move, 'winners' | 'isEnforced'> {
  /** The repo's other pins. Without them, no family is looked for. */
  neighbours?: Neighbours
}

export function judgeMove(pin: Pin, to: NewValue, { neighbours, ...circumstances }: Circumstances = {}): Judged {
  const judged = judgeAlone(pin, to, circumstances)
  judged.ties = tiesOf(judged, neighbours, (other, value) =>
    judgeAlone(other, value, { ...circumstances, isTied: true }),
  )
  const shared = judged.edits && neighbours && sharedTextReason(judged, neighbours)
  if (shared) judged.reasons.push(shared)
  if (judged.edits?.length !== 0) judged.reasons.push(...reasonsWithoutPrecedent(judged, neighbours))
  return judged
}

function judgeAlone(pin: Pin, to: NewValue, circumstances: Pick<Move, 'winners' | 'isEnforced' | 'isTied'>): Judged {
  const [from, wanted] = [constraintOf(pin), constraintFor(pin.subject, to.version)]
  const move: Move = { pin, to, from, wanted, isMajor: isMajorMove(from, wanted), ...circumstances }
  const { edits, reason } = editsFor(pin, to)
  // A pin that already has the value gives nobody anything to object to.
  if (edits?.length === 0) return { ...move, edits, reasons: [], ties: [] }
  const reasons = reasonsAgainst(move, command => actionOf(command, pin, edits))
  return { ...move, edits, reasons: reason ? [...reasons, reason] : reasons, ties: [] }
}

/** The advice to run an ecosystem's own command, with the text that an edit would have written. */
function actionOf(command: string, { file }: Pin, edits: readonly Edit[] = []): Reason['action'] {
  const [edit] = edits
  if (edit?.kind !== 'splice') return undefined
  const words = command
    .split(' ')
    .map(word => (word.includes('{}') ? shellWord(word.replace('{}', () => edit.text)) : word))
  return `Run \`${words.join(' ')}\`${file.includes('/') ? ` in ${folderOf(file)}` : ''}`
}
