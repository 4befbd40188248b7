import manifest from '../../../package.json' with { type: 'json' }

export const VERSION: string = manifest.version

/** Part of every cache key. The build puts a hash of its inputs here; code that is run from source reuses nothing. */
export const BUILD: string = process.env.FLEET_DRIFT_BUILD ?? String(Math.random())
