import { conclude, type Conclusion, type Finding, type Terms, type Tie } from '@fleet-drift/core'
import type { Judged, TiedMove } from './judged.ts'

/** What a finding says about a judged move. */
export function partsOfFinding(
  judged: Judged,
  terms: Omit<Terms, 'acceptsReview'>,
  acceptsReview: (move: Judged) => boolean,
): Conclusion & Pick<Finding, 'ties' | 'major'> {
  const concluded = (move: Judged): Conclusion =>
    conclude(move.reasons, move.edits, { ...terms, acceptsReview: acceptsReview(move) })
  const tieOf = (tied: TiedMove): Tie => {
    const { kind, pin, to, isMajor, edits: [first] = [] } = tied
    const { edits, fixable, reasons } = concluded(tied)
    return {
      kind,
      subject: pin.subject,
      file: pin.file,
      line: pin.line,
      saw: pin.value,
      wanted: first?.kind === 'splice' ? first.text : to.version!,
      major: isMajor || undefined,
      edits,
      fixable,
      reasons,
      strict: kind === 'family' || pin.strict || undefined,
    }
  }
  const ties = judged.ties.filter(({ isUnconfirmed }) => !isUnconfirmed).map(tieOf)
  return { ...concluded(judged), ties: ties.length > 0 ? ties : undefined, major: judged.isMajor || undefined }
}
