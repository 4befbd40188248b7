// The guards that object while the text of an edit is worked out.
import { fleetOf, jsonLine, workflowWith, type PinGuard } from '@fleet-drift/pins'

const [COMMIT, OTHER_COMMIT] = ['04f42ceca40f73e2978b50e93806c2a18c1281fc', '51b7f2abdade71cd9bb0e7a373ef2610ec6f9daf']

export const cannotRewrite: PinGuard = {
  code: 'cannot-rewrite',
  summary:
    "An edit keeps the pin's own spelling, and here that would take a guess: the range is compound, the winner is less precise than the pin needs, or the text is not a plain string.",
  verdict: 'never',
  example: { files: { '.go-version': '1.25\n', '.tool-versions': 'go 1.24.1\n' } },
}

export const unknownCommit: PinGuard = {
  code: 'unknown-commit',
  summary:
    "The pin states both a version and a commit, and only one of the two is known for the new value. For an action, `sync --open-prs` asks the action's own repo, and so does any run that includes that repo.",
  verdict: 'never',
  example: { files: workflowWith('uses: acme/setup@v2.0.0', `uses: acme/setup@${COMMIT} # v1.0.0`) },
}

export const unknownDigest: PinGuard = {
  code: 'unknown-digest',
  summary: 'The pin has a digest, and no pin of the winning version has the digest of the same file.',
  verdict: 'never',
  example: { files: { Dockerfile: `FROM alpine:3.21\nFROM alpine:3.20@sha256:${'5d41402a'.repeat(8)}\n` } },
}

export const unseenTag: PinGuard = {
  code: 'unseen-tag',
  summary:
    'The pin is a git tag, and the tag for the new version has not been seen in any pin or repo. A tag is never made up.',
  verdict: 'never',
  example: {
    files: {
      '.pre-commit-config.yaml': 'repos:\n  - { repo: https://example.com/acme/tidy, rev: v1.1.0 }\n',
      'requirements.txt': 'tidy==1.2.0\n',
    },
  },
}

export const disputedRelease: PinGuard = {
  code: 'disputed-release',
  summary: 'The pins of the winning version give it different commits or digests, so one of them is wrong.',
  verdict: 'never',
  example: fleetOf({
    api: workflowWith(`uses: acme/setup@${COMMIT} # v2.0.0`),
    cli: workflowWith(`uses: acme/setup@${OTHER_COMMIT} # v2.0.0`),
    web: workflowWith('uses: acme/setup@v1.0.0'),
  }),
}

export const readsBack: PinGuard = {
  code: 'reads-back',
  summary:
    'Every edit is read again before it is made. The pin must then have the wanted version and all else that it had, such as its folder, build label and kind of tag. It must not keep a digest of the old version, and no other pin may have changed.',
  verdict: 'never',
  example: {
    files: {
      'pnpm-workspace.yaml': 'packages: [a]\ncatalog:\n  zod: &v 3.1.0\n  glob: *v\n',
      'package.json': jsonLine({ dependencies: { zod: 'catalog:' } }),
      'a/package.json': jsonLine({ dependencies: { zod: '3.2.0' } }),
    },
  },
}

export const editingGuards: readonly PinGuard[] = [
  cannotRewrite,
  unknownCommit,
  unknownDigest,
  unseenTag,
  disputedRelease,
  readsBack,
]
