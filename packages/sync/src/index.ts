export { finishInterruptedWrite, writeWorkTree } from './work-tree/write.ts'
