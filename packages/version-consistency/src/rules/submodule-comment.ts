import type { RepoRule } from '@fleet-drift/core'
import { parseGitmodules } from '@fleet-drift/parsers'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { submodule } from '../example.ts'
import { allowKeysOf, ALLOWLIST } from '../upstream.ts'

export const submoduleComment: RepoRule = {
  id: 'version/submodule-comment',
  severity: 'error',
  summary: 'If one submodule has a `# name-version` comment in .gitmodules, every one has.',
  why: 'A gitlink is only a commit. The comment is where people and scripts read the version, so a submodule without one drops out of every comparison.',
  fix: 'Write `# <name>-<version>` on the line above the section. A ` sha256:<hex>` or a remark in brackets may follow.',
  example: {
    bad: { '.gitmodules': submodule('zlib', '1.3.1') + submodule('zstd') },
    good: { '.gitmodules': submodule('zlib', '1.3.1') + submodule('zstd', '1.5.7') },
  },
  allowlist: ALLOWLIST,
  async check(repo) {
    const submodules = (await pinsOfKind(repo, 'upstream')).filter(pin => pin.origin === 'gitmodules')
    const model = submodules.find(pin => pin.version)
    if (!model) return []
    const sections = new Map((await repo.parse(model.file, parseGitmodules))!.map(section => [section.line, section]))
    return submodules
      .filter(pin => !pin.version)
      .map(pin => {
        const comment = sections.get(pin.line)?.comments[0]
        const saw = comment?.text.trim() ?? 'no comment'
        const wanted = `# ${pin.name}-<version>`
        return {
          file: pin.file,
          line: comment?.line ?? pin.line,
          subject: pin.subject,
          isCosmetic: true,
          saw,
          wanted,
          message: `The submodule ${pin.path} has ${comment ? `"${saw}"` : saw} above it, where this repo states the version, as on line ${model.line}.`,
          fix: `Write "${wanted}" above its section.`,
          related: [{ file: model.file, line: model.line }],
          allowKeys: allowKeysOf({ pins: [pin] }),
        }
      })
  },
}
