// The pieces that the rules' examples share.
import { BEGIN, END } from './header.ts'

export const CONFIG = {
  '.config/lock-step-refs.json':
    '{ "roots": { "Rust": ["rust"], "Go": ["go"] }, "scan": ["rust", "go"], "extensions": [".rs", ".go"] }\n',
}

export function headerOf(purpose: string): string {
  return `// ${BEGIN}\n// ${purpose}\n// Lock-step with Go: class.go\n// ${END}\n`
}
