// How a repo's own workflows and actions start and call each other, and what a change would break of that.
import type { Repo } from '@fleet-drift/core'
import { at, entriesAt, isActionFile, isWorkflow, itemsAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import type { Broken, Nameable } from '@fleet-drift/pins'
import { jobsOf } from './guards/known-failures.ts'
import { fileAt, givenBy, inheritsSecrets, interfaceAt, permissionsOf, triggersOf } from './interface.ts'

/** A job or a step that uses something in its own repo. */
interface Call {
  file: string
  workflow: Node
  user: Node
  path: string
}

const SECRET = /\bsecrets\.(?!GITHUB_TOKEN\b)(\w+)/g

/** Nothing in a repo lists its secrets, so one counts as there if some other line of the repo uses it. */
export const secrets: Nameable = {
  noun: 'secret',
  namedIn(lines, file) {
    // A called workflow gets its secrets from its callers, which `brokenBy` checks.
    if (!isWorkflow(file) || lines.some(line => line.includes('workflow_call'))) return []
    const names = new Set(lines.flatMap(line => [...line.matchAll(SECRET)].map(([, name]) => name!)))
    return [...names].map(name => ({ name, word: name }))
  },
  async offeredBy(repo, _file, except) {
    const texts = await Promise.all(
      workflowsIn(repo)
        .filter(path => path !== except)
        .map(path => repo.text(path)),
    )
    return new Set(texts.flatMap((text = '') => [...text.matchAll(SECRET)].map(([, name]) => name!)))
  },
}

export async function brokenBy(before: Repo, after: Repo, edited: readonly string[]): Promise<Broken[]> {
  if (!edited.some(file => isWorkflow(file) || isActionFile(file))) return []
  const known = new Set((await before.once(faultyCalls)).map(({ message }) => message))
  const added = (await faultyCalls(after)).filter(({ message }) => !known.has(message))
  const stopped = await Promise.all(edited.filter(isWorkflow).map(file => whyStopped(before, after, file)))
  return [...added, ...stopped.flat()]
}

function workflowsIn(repo: Repo): string[] {
  return repo.under('.github/workflows').filter(isWorkflow)
}

async function callsIn(repo: Repo): Promise<Call[]> {
  const calls: Call[] = []
  for (const file of [...workflowsIn(repo), ...repo.under('.github').filter(isActionFile)]) {
    const workflow = (await repo.text(file))?.includes('./') ? await repo.parse(file, parseYaml) : undefined
    for (const user of jobsOf(workflow).flatMap(job => [job, ...itemsAt(job, 'steps')])) {
      const uses = textAt(user, 'uses')
      if (uses?.startsWith('./'))
        calls.push({ file, workflow: workflow!, user, path: uses.slice(2).replace(/\/$/, '') })
    }
  }
  return calls
}

async function faultyCalls(repo: Repo): Promise<Broken[]> {
  const broken: Broken[] = []
  for (const call of await repo.once(callsIn)) {
    const called = fileAt(repo, call.path)
    // A path that is missing altogether is found for every format alike.
    if (called === undefined) continue
    for (const fault of await faultsOf(repo, call, called))
      broken.push({ message: `${call.file} calls ${called}, ${fault}`, files: [call.file, called] })
  }
  return broken
}

async function faultsOf(repo: Repo, { workflow, user, path }: Call, called: string): Promise<string[]> {
  const declared = await interfaceAt(repo, path)
  if (!declared) return ['which would no longer have the trigger workflow_call']
  const given = givenBy(user)
  const isGiven = (thing: string): boolean =>
    given.includes(thing) || (thing.startsWith('secret ') && inheritsSecrets(user))
  const granted = isWorkflow(called) ? permissionsOf(user, workflow) : undefined
  const inner = granted && (await repo.parse(called, parseYaml))
  const asked = new Set(jobsOf(inner).flatMap(job => permissionsOf(job, inner!) ?? []))
  return [
    ...declared.requires
      .filter(thing => !isGiven(thing))
      .map(thing => `but does not give the ${thing} that it requires`),
    ...given
      .filter(thing => !declared.takes.includes(thing))
      .map(thing => `and gives the ${thing}, which that does not take`),
    ...[...asked]
      .filter(thing => !granted!.includes(thing))
      .map(thing => `but does not grant the ${thing} that it asks for`),
  ]
}

/** Whether a workflow that started by itself still would, and whether those that wait for it still find it. */
async function whyStopped(before: Repo, after: Repo, file: string): Promise<Broken[]> {
  const [old, current] = [await before.parse(file, parseYaml), await after.parse(file, parseYaml)]
  if (!old || !current) return []
  const startsOn = (workflow: Node): string[] =>
    triggersOf(workflow).filter(name => !/^workflow_(?:call|dispatch)$/.test(name))
  const isCalled = (await after.once(callsIn)).some(({ path }) => path === file)
  const broken: Broken[] = []
  if (startsOn(old).length > 0 && startsOn(current).length === 0 && !isCalled) {
    const message = `${file} runs on ${startsOn(old).join(' and ')} today, but would have only ${triggersOf(current).join(' and ')}, and nothing here calls it`
    broken.push({ message, files: [] })
  }
  for (const [trigger, filters] of entriesAt(old, 'on')) {
    const [had, has] = [branchesIn(filters), branchesIn(at(current, 'on', trigger))]
    if (had.length > 0 && has.length > 0 && !has.some(branch => had.includes(branch) || branch.includes('*')))
      broken.push({
        message: `${file} runs on ${trigger} for ${had.join(', ')} today, but would run only for ${has.join(', ')}`,
        files: [],
      })
  }
  const name = textAt(old, 'name')
  for (const other of name === textAt(current, 'name') ? [] : workflowsIn(after)) {
    const awaited = itemsAt(await after.parse(other, parseYaml), 'on', 'workflow_run', 'workflows')
    if (awaited.some(item => textAt(item) === name))
      broken.push({
        message: `${other} waits for the workflow "${name}", which ${file} would no longer be called`,
        files: [other],
      })
  }
  return broken
}

function branchesIn(filters: Node | undefined): string[] {
  const branches = at(filters, 'branches')
  return (branches?.kind === 'list' ? branches.items : [branches]).flatMap(item => textAt(item) ?? [])
}
