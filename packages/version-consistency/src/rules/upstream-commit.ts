import { sameCommit, shortCommit, thingOf, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { isStale, type Upstream } from '@fleet-drift/ecosystems/upstreams'
import { placeOf, type Pin } from '@fleet-drift/pins'
import { NEW_COMMIT, OLD_COMMIT, ZLIB, zlibSource } from '../example.ts'
import { manualFinding, moveFinding } from '../pin-finding.ts'
import { allowKeysOf, ALLOWLIST, contradicted, mend, upstreamsOf } from '../upstream.ts'

export const upstreamCommit: RepoRule = {
  id: 'version/upstream-commit',
  severity: 'error',
  summary: 'A commit that is declared for a submodule is the commit that git records for it.',
  why: 'The gitlink decides what is built. A script that trusts another commit fetches, patches or audits other code than the one that ships.',
  breaks: 'The declared commit is not the one that is checked out.',
  fix: 'Copy the commit of the gitlink. `check --fix` does, unless it would leave a version or a digest that nothing in the repo confirms.',
  example: { bad: { ...ZLIB, ...zlibSource('1.3.1', OLD_COMMIT) }, good: zlibSource('1.3.1', NEW_COMMIT) },
  allowlist: ALLOWLIST,
  async check(repo) {
    return (await upstreamsOf(repo)).flatMap(upstream =>
      upstream.pins
        .flatMap(pin => (upstream.gitlink ? againstGitlink(repo, pin, upstream) : againstPeers(pin, upstream)))
        .map(finding => ({ ...finding, allowKeys: allowKeysOf(upstream) })),
    )
  },
}

function againstGitlink(repo: Repo, pin: Pin, upstream: Upstream): Draft[] {
  if (!isStale(pin)) return []
  const { text: saw, line } = pin.commit!
  const wanted = upstream.gitlink!
  const other = upstream.pins.find(({ origin }) => origin === 'gitmodules') ?? { file: pin.path!, line: 1 }
  const message = `${thingOf(pin.subject)} is at ${shortCommit(saw)} in ${pin.file}:${line}, but the submodule ${pin.path} is at ${shortCommit(wanted)}.`
  return [moveFinding(repo, mend(pin, upstream), { other, line, saw, wanted, message })]
}

/** With no submodule there is no truth: two commits under one version are for a person to settle. */
function againstPeers(pin: Pin, upstream: Upstream): Draft[] {
  const other = upstream.current.map(holder => holder.pin).find(holder => holder.commit)
  if (!pin.commit || !other || contradicted(pin, upstream) || sameCommit(pin.commit.text, other.commit!.text)) return []
  const [{ text: saw, line }, wanted] = [pin.commit, other.commit!.text]
  const message = `${thingOf(pin.subject)} ${other.value} is ${shortCommit(saw)} in ${pin.file}:${line}, but ${shortCommit(wanted)} in ${placeOf(other)}.`
  const action = `Look up the commit of ${other.value} upstream, and write it in both places`
  return [manualFinding(pin, { other, line, saw, wanted, message }, action)]
}
