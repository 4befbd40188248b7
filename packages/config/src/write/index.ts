export type { NewAllowEntry } from './allow.ts'
export { addAllowEntries } from './save.ts'
export { configText, type FilesEntry, type StarterFleet } from './starter.ts'
