// The guards that depend on the config, and so have their say after a repo has been read.
import type { Guard } from './guard.ts'

const DIGEST = `sha256:${'5d41402a'.repeat(8)}`

export const followerStays: Guard = {
  code: 'follower-stays',
  summary:
    'Another place repeats the old version and has to move with it, but cannot. A change is made whole or not at all.',
  verdict: 'never',
  example: {
    command: 'sync',
    files: {
      'api/.go-version': '1.24.2\n',
      'web/.go-version': '1.24.1\n',
      'web/Dockerfile': `FROM golang:1.24.1@${DIGEST}\n`,
    },
  },
}

export const leaderStays: Guard = {
  code: 'leader-stays',
  summary: 'The place only repeats a version that the repo declares elsewhere, and that declaration is not moving.',
  verdict: 'never',
  example: {
    command: 'sync',
    files: {
      'api/.go-version': '1.24.2\n',
      'web/.go-version': '1.24.1\n',
      'web/.github/workflows/ci.yml':
        'jobs:\n  test:\n    steps:\n      - { uses: actions/setup-go@v6, with: { go-version: 1.24.1 } }\n',
      'web/.config/fleet-drift.yaml': 'allow: [{ file: .go-version, reason: We wait for a fix. }]\n',
    },
  },
}

export const familyStays: Guard = {
  code: 'family-stays',
  summary:
    "A package of the same family has to move in the same change, but cannot. The family takes that package's verdict, and is only a warning if that package stays on purpose.",
  verdict: 'never',
  example: {
    command: 'sync',
    files: {
      '.config/fleet-drift.yaml': "fleet:\n  families: [['tool:go', 'tool:gopls']]\n",
      'api/.tool-versions': 'go 1.24.2\ngopls 0.18.1\n',
      'web/.tool-versions': 'go 1.24.1\ngopls 0.18.0\n',
      'web/.config/fleet-drift.yaml': "allow: [{ subject: 'tool:gopls', reason: We wait for a fix. }]\n",
    },
  },
}

export const noMajor: Guard = {
  code: 'no-major',
  summary:
    'The move crosses a major version, and `--no-major` or `major: false` in the config leaves those to a person.',
  verdict: 'never',
  isChosen: true,
  example: { command: 'check --no-major', files: { '.go-version': '2.0.0\n', '.tool-versions': 'go 1.24.1\n' } },
}

export const configGuards: readonly Guard[] = [followerStays, leaderStays, familyStays, noMajor]
