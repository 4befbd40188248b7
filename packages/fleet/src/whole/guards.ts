// The guards that judge a change of shared content as a whole.
import type { Guard, GuardExample } from '@fleet-drift/core'
import { fleetOf, jsonLine } from '@fleet-drift/pins'

/** An example in which `api` has changed a shared file that `web` still has as it was. */
function afterEdit(
  file: string,
  old: string,
  current: string,
  more: Record<string, Record<string, string>>,
): GuardExample {
  const repos = fleetOf({
    '.config': { 'fleet-drift.yaml': `fleet:\n  files: [{ paths: [${file}], from: api }]\n` },
    api: { [file]: current, ...more.api },
    web: { [file]: old, ...more.web },
  })
  return { ...repos, earlier: { [`api/${file}`]: old } }
}

export const dangling: Guard = {
  code: 'dangling',
  summary:
    "The new text names a file, a script, a package or a secret that its source repo has and this repo lacks. Or it uses a function that this repo's copy of another file does not define. A missing file that the fleet shares comes along in the same change, and needs no review.",
  verdict: 'review',
  example: afterEdit('pre-push', 'make check\n', 'sh tools/scan.sh\n', { api: { 'tools/scan.sh': 'exit 0\n' } }),
}

export const brokenCall: Guard = {
  code: 'broken-call',
  summary:
    'Something that runs or calls the file today would stop working. A workflow may lose its trigger, or require an input, a secret or a permission that its caller does not give. A script may lose a function that another file uses, or be deleted.',
  verdict: 'review',
  example: afterEdit('.github/workflows/scan.yml', 'on: push\n', 'on: workflow_call\n', {}),
}

export const writtenForLater: Guard = {
  code: 'written-for-later',
  summary:
    "The file is a tool's config, or imports a package, and every repo with this version of the file has a later major of that tool or package. A new import counts for any later version.",
  verdict: 'review',
  example: afterEdit('.prettierrc', '{}\n', jsonLine({ objectWrap: 'collapse' }), {
    api: { 'package.json': jsonLine({ devDependencies: { prettier: '^3.5.0' } }) },
    web: { 'package.json': jsonLine({ devDependencies: { prettier: '^2.8.0' } }) },
  }),
}

export const ignoresTracked: Guard = {
  code: 'ignores-tracked',
  summary:
    'The new `.gitignore` covers files that this repo tracks. They would stay, but git would silently leave out each new file beside them.',
  verdict: 'review',
  example: afterEdit('.gitignore', 'logs/\n', 'logs/\ndist/\n', { web: { 'dist/index.js': '\n' } }),
}

export const staleLockfile: Guard = {
  code: 'stale-lockfile',
  summary:
    'The shared file is a manifest, such as `go.mod`, and `sync` cannot refresh its lockfile. If the fleet shares that lockfile too, it comes along.',
  verdict: 'review',
  example: afterEdit('go.mod', 'go 1.24\n', 'go 1.24\n\nrequire git.example/wire v1.0.0\n', {
    web: { 'go.sum': '\n' },
  }),
}
