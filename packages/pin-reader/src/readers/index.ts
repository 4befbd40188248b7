import { exportsOf } from '@fleet-drift/core'
import * as all from './all.ts'
import type { Reader } from './reader.ts'

/** The formats that are known by their path alone, by name. Manifests and forks are found through other files. */
export const readers: readonly Reader[] = exportsOf<Reader | Reader[]>(all).flat()
