import { getOrInsert, MODE, type Snapshot } from '@fleet-drift/core'
import { hashOf } from './cache.ts'

const known = new WeakMap<Snapshot, string>()

/** Stands for a snapshot's paths, modes and gitlinks: all but the content of its files. */
export function layoutOf(snapshot: Snapshot): string {
  return getOrInsert(known, snapshot, () => {
    let special = ''
    snapshot.entries.forEach(({ mode, id }, path) => {
      if (mode !== MODE.file) special += `\0${path}\0${mode}${mode === MODE.gitlink ? id : ''}`
    })
    return hashOf(`${[...snapshot.entries.keys()].join('\0')}\0${special}`)
  })
}
