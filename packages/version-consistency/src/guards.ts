// The guards whose reasons the `version/*` rules give themselves.
import type { Guard } from '@fleet-drift/core'
import { jsonLine, workflowWith } from '@fleet-drift/pins'
import { NEW_COMMIT, submodule } from './example.ts'

function withSibling(sibling: object, asking: object): Record<string, string> {
  return {
    'package.json': jsonLine({ workspaces: ['*'] }),
    'app/package.json': jsonLine(asking),
    'lib/package.json': jsonLine({ name: 'lib', ...sibling }),
  }
}

export const siblingPeer: Guard = {
  code: 'sibling-peer',
  summary:
    "A peer range for a workspace member is a promise to the package's users, so only a person widens or raises it.",
  verdict: 'never',
  softens: 'always',
  example: { files: withSibling({ version: '2.0.0' }, { peerDependencies: { lib: '^1.0.0' } }) },
}

export const siblingBehind: Guard = {
  code: 'sibling-behind',
  summary:
    "The range asks for more than the workspace member's version, so the member may be the one that is behind. If the member is private, the range may be for a published package of the same name, and the finding is a warning.",
  verdict: 'never',
  example: { files: withSibling({ version: '1.0.0' }, { dependencies: { lib: '^2.0.0' } }) },
}

export const familyWinner: Guard = {
  code: 'family-winner',
  summary:
    'Inside one repo, no package of a family is carried past the version that wins for that package. The whole family then stays.',
  verdict: 'never',
  softens: 'always',
  example: {
    files: {
      'package.json': jsonLine({ workspaces: ['*'], dependencies: { react: '^19.0.0' } }),
      'demo/package.json': jsonLine({ dependencies: { react: '^19.0.0', 'react-dom': '^19.0.0' } }),
      'docs/package.json': jsonLine({ dependencies: { react: '^19.2.0', 'react-dom': '^19.2.0' } }),
    },
  },
}

export const citedLine: Guard = {
  code: 'cited-line',
  summary: 'The citation is a permalink to a line, and that line may be elsewhere in the new version.',
  verdict: 'never',
  example: {
    files: {
      '.gitmodules': submodule('zlib', '1.3.1'),
      'inflate.ts': '// Upstream: https://github.com/acme/zlib/blob/v1.2.13/inflate.c#L40\n',
    },
  },
}

export const retagged: Guard = {
  code: 'retagged',
  summary:
    'One commit is labelled both as a release and as the first release of the next major. A release that turned out to break its users is often tagged again like that, so both labels may be true.',
  verdict: 'safe',
  softens: 'always',
  example: {
    files: workflowWith(`uses: acme/setup@${NEW_COMMIT} # v5.0.0`, `uses: acme/setup@${NEW_COMMIT} # v4.6.2`),
  },
}

export const separateProject: Guard = {
  code: 'separate-project',
  summary:
    'The two places are in separate projects of one repo, each with its own workspace or lockfile. They are compared as the repos of a fleet are: a plain `--fix` leaves the pin, and `--subject` moves it.',
  verdict: 'safe',
  softens: 'always',
  needsSubject: true,
  example: {
    files: {
      'package.json': jsonLine({ dependencies: { zod: '3.2.0' } }),
      'ui/package.json': jsonLine({ workspaces: [], dependencies: { zod: '3.1.0' } }),
    },
  },
}
