// The guards that go by where a pin stands.
import { kindFor } from '@fleet-drift/ecosystems'
import { fleetOf, workflowWith, type Move, type Pin, type PinGuard } from '@fleet-drift/pins'
import { takingBack } from '@fleet-drift/workspace'

const postgres = (tag: string): string => `services:\n  db:\n    image: postgres:${tag}\n`

const sideFolder: PinGuard = {
  code: 'side-folder',
  summary:
    'The pin is in an example, a benchmark, a test or another folder that is not the product. It still moves inside its major.',
  verdict: 'safe',
  softens: 'always',
  example: {
    files: {
      ...workflowWith('uses: acme/setup@v2.1.0'),
      'examples/a/b/action.yml': 'runs:\n  steps:\n    - uses: acme/setup@v2.0.0\n',
    },
  },
  test: ({ pin, isMajor }) =>
    pin.side === undefined || isMajor
      ? undefined
      : { message: `${pin.side} is a side folder`, hint: takingBack(pin.side) },
}

const sideFolderMajor: PinGuard = {
  code: 'side-folder-major',
  summary:
    'The pin is in a side folder, and the move crosses a major. An example or a test is often there to show one major.',
  verdict: 'never',
  softens: 'always',
  example: {
    files: {
      ...workflowWith('uses: acme/setup@v3'),
      'examples/a/b/action.yml': 'runs:\n  steps:\n    - uses: acme/setup@v2\n',
    },
  },
  test: ({ pin, isMajor }) =>
    pin.side === undefined || !isMajor
      ? undefined
      : { message: `${pin.side} is a side folder, where no edit crosses a major`, hint: takingBack(pin.side) },
}

const repeatsVersion: PinGuard = {
  code: 'repeats-version',
  summary:
    'The pin only repeats a version that the repo declares elsewhere. It never wins, and moves with that declaration.',
  verdict: 'safe',
  softens: 'always',
  example: fleetOf({
    api: { '.go-version': '1.24.2\n' },
    web: { '.go-version': '1.24.1\n', ...workflowWith('{ uses: actions/setup-go@v6, with: { go-version: 1.24.1 } }') },
  }),
  test: ({ pin }) => (pin.follows && !pin.strict ? "it only repeats the repo's own version" : undefined),
}

const advisory: PinGuard = {
  code: 'advisory',
  summary:
    "The pin is advisory: it stands in a place where versions often differ, and nothing is known to break. Across repos, a plain `sync` leaves it and `--subject` moves it. A policy's `severity` makes it count like any other pin.",
  verdict: 'safe',
  softens: 'by-default',
  example: { files: { 'compose.yaml': postgres('16.2'), '.gitlab-ci.yml': 'services: [postgres:16.4]\n' } },
  test({ pin, winners, isEnforced }) {
    const applies = winners
      ? isAdvisoryInsideRepo(pin)
      : pin.advisory && !isEnforced && kindFor(pin.subject).acrossRepos === 'error'
    return applies ? 'nothing is known to break while this place differs' : undefined
  },
}

const advisoryMajor: PinGuard = {
  code: 'advisory-major',
  summary:
    'Inside one repo, an advisory pin is a major behind another place. The two may serve different purposes, as a development database and a test database can.',
  verdict: 'review',
  softens: 'always',
  example: { files: { 'compose.yaml': postgres('16.2'), '.gitlab-ci.yml': 'services: [postgres:17.1]\n' } },
  test: ({ pin, winners, isMajor, isTied }: Move) =>
    winners && isMajor && !isTied && !pin.follows && isAdvisoryInsideRepo(pin)
      ? 'this place may be on another major on purpose'
      : undefined,
}

function isAdvisoryInsideRepo({ subject, advisory: isMarked, strict }: Pin): boolean {
  return !strict && (isMarked === true || kindFor(subject).insideRepo === 'warning')
}

export const placeGuards: readonly PinGuard[] = [sideFolder, sideFolderMajor, repeatsVersion, advisory, advisoryMajor]
