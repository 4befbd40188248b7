// Much of a workflow's shell is messages and sanity checks. Passing over them is what keeps following it quick.
import type { Command, If, SyntaxNode } from 'unbash'

/** An `echo` that is not redirected, and that runs and sets nothing. */
export function onlyLogs({ name, suffix }: Command): boolean {
  return (
    name?.text === 'echo' &&
    suffix.every(part =>
      part.type === 'Redirect' ? part.operator === '>&' : part.type === 'Word' && !/\$\(|`|::set-/.test(part.text),
    )
  )
}

/** `if [ … ]; then echo …; exit 1; fi`: a job that goes on has passed it by. */
export function isGuard({ clause, then, elif, else: otherwise }: If): boolean {
  const last = then.commands.at(-1)?.command
  const fails = last?.type === 'Command' && last.name?.text === 'exit' && /^[1-9]$/.test(last.args[0]?.text ?? '')
  return fails && elif.length === 0 && !otherwise && clause.commands.every(({ command }) => onlyTests(command))
}

function onlyTests(node: SyntaxNode): boolean {
  if (node.type === 'AndOr' || node.type === 'Pipeline') return node.commands.every(onlyTests)
  return node.type === 'TestCommand' || (node.type === 'Command' && /^(?:\[|test|command)$/.test(node.name?.text ?? ''))
}
