export * from './files.ts'
export * from './memory.ts'
export * from './property.ts'
export * from './sandbox.ts'
