import { shellWord, withoutCredentials, type Outcome } from '@fleet-drift/core'

const MAX_ARGUMENTS_LENGTH = 100

/**
 * Completes the commands in fix lines with the run's own arguments, so that they work when pasted. JSON keeps the bare
 * commands: its findings must not depend on how the repos were named.
 */
export function pasteable(outcome: Outcome, specs: readonly string[], config: string | undefined): Outcome {
  const words = [...specs.map(withoutCredentials), ...(config === undefined ? [] : ['--config', config])]
    .map(shellWord)
    .join(' ')
  if (words === '' && outcome.command === 'check') return outcome
  const given = words.length > MAX_ARGUMENTS_LENGTH && outcome.command === 'audit' ? '<the same repos>' : words
  const findings = outcome.findings.map(finding => {
    const fix = finding.fix
      .replace('`fleet-drift sync ', command => (given === '' ? command : `${command}${given} `))
      .replace('`fleet-drift check --fix`', command =>
        outcome.command === 'check' ? `\`fleet-drift check ${given} --fix\`` : `${command} in that repo`,
      )
    return { ...finding, fix }
  })
  return { ...outcome, findings }
}
