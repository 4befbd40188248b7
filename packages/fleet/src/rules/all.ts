// One line for each rule.
export { behind } from './behind.ts'
export { conflict } from './conflict.ts'
export { forked } from './forked.ts'
export { missing } from './missing.ts'
