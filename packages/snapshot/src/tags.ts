import { readPackedTags } from './git-dir.ts'
import { isUrl, Remote, type Credential } from './remote.ts'
import { withSource } from './source.ts'
import type { RepoSpec } from './spec.ts'
import type { Store } from './store.ts'

const PREFIX = 'refs/tags/'

/** The commit of each tag. A remote is only asked for its list, and nothing is fetched. */
export async function tagsOf(spec: RepoSpec, credential: Credential | undefined): Promise<Map<string, string>> {
  const refs = isUrl(spec.location)
    ? [...(await new Remote(spec.location, credential).list(`${PREFIX}*`)).refs]
    : await withSource(spec, credential, async source => {
        const store = await source.store()
        return store ? (readPackedTags(store.gitDir) ?? listedTags(store)) : []
      })
  return new Map(refs.filter(([ref]) => ref.startsWith(PREFIX)).map(([ref, id]) => [ref.slice(PREFIX.length), id]))
}

async function listedTags(store: Store): Promise<[ref: string, commit: string][]> {
  const listing = await store.git(['for-each-ref', '--format=%(refname) %(objectname) %(*objectname)', PREFIX])
  // An annotated tag is an object of its own, which points at the commit.
  return [...listing.matchAll(/^(\S+) (\w+) (\w*)$/gm)].map(([, ref, id, peeled]) => [ref!, peeled || id!])
}
