import type { PinGuard } from '@fleet-drift/pins'

export const notInspected: PinGuard = {
  code: 'not-inspected',
  summary:
    'A guard needed a file that git could not supply, as happens in a partial clone. So nothing shows that the move is safe.',
  verdict: 'review',
}
