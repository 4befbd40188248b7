// Generated fleets in memory, audited and planned by the pipeline's own stages.
import { diffFiles, overlay, Repo, subjectFilter } from '@fleet-drift/core'
import { decideTargets, planRepo } from '@fleet-drift/fleet'
import { takeInventory } from '@fleet-drift/inventory'
import { snapshotOf, workflow, workspace } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { contextFor } from '../src/pipeline/5-plan.ts'
import { ruleSet } from '../src/rules.ts'

const node = fc.constantFrom('20.1.0', '22.0.0', '22.1.0', '22.3.0', '24.2.0')
const range = fc.constantFrom('^1.0.0', '1.2.0', '^1.4.0', '^2.0.0', '2.1.0', '^1.0.0 || ^2.0.0')
const tag = fc.constantFrom('v1', 'v2', 'v2.1.0', 'v3')
const maybe = arbitrary => fc.option(arbitrary, { nil: undefined, freq: 3 })

/** What one repo says of each subject. */
export const subjects = {
  'tool:node': fc.record({
    file: maybe(node),
    volta: maybe(node),
    input: node,
    nested: maybe(node),
    floor: maybe(fc.constantFrom('>=20', '>=22')),
  }),
  'dependency:left': fc.record({
    a: range,
    b: maybe(range),
    demo: maybe(range),
    peer: maybe(fc.constantFrom('^1 || ^2')),
  }),
  'action:acme/fetch': fc.record({ first: tag, second: tag, generated: tag }),
}

export const fleets = fc.array(fc.record(subjects), { minLength: 2, maxLength: 3 })

function filesOf({ 'tool:node': tool, 'dependency:left': left, 'action:acme/fetch': action }) {
  return {
    ...workspace({
      a: { devDependencies: { left: left.a }, peerDependencies: { left: left.peer } },
      b: { dependencies: { left: left.b } },
      demo: { private: true, dependencies: { left: left.demo } },
    }),
    'package.json': { volta: { node: tool.volta }, engines: { node: tool.floor } },
    '.nvmrc': tool.file ?? null,
    'examples/old/.nvmrc': tool.nested ?? null,
    '.github/workflows/ci.yml': workflow(
      `- uses: acme/fetch@${action.first}`,
      `- uses: acme/fetch@${action.second}`,
      `- { uses: ./setup, with: { node-version: ${tool.input} } }`,
    ),
    '.github/workflows/bot.yml': `# DO NOT EDIT.\n${workflow(`- uses: acme/fetch@${action.generated}`)}`,
  }
}

export const snapshotsOf = fleet => fleet.map(repo => snapshotOf(filesOf(repo)))

/** The plan for the first of some repos, under a fleet's config, as the lines that it adds or why it is skipped. */
export async function planOfFirst(repos, subjects = ['*'], fleet = {}) {
  const [{ all, findings, pins }] = await planned(repos.map(snapshotOf), { subjects }, fleet)
  const addedBy = ({ files }) =>
    diffFiles(files)
      .match(/(?<=^\+)[^+].*/gm)
      .map(line => line.trim())
  return { pins, findings, changes: all, rows: all.map(change => change.skipped ?? addedBy(change)) }
}

/** For each change of the first repo: the lines that it adds, or the code of the first reason why it is skipped. */
export async function outcomesOf(...args) {
  const { changes, rows } = await planOfFirst(...args)
  return changes.map((change, index) => (change.skipped ? change.reasons[0].code : rows[index]))
}

/** For each repo: its changes, its snapshot with all of them made, and its pins and findings as it is. */
export async function planned(snapshots, options, fleet = {}) {
  const settings = { canonical: {} }
  const repos = await Promise.all(
    snapshots.map((snapshot, index) => takeInventory(`r${index}`, snapshot, ruleSet, settings)),
  )
  const withFiles = (repo, use) => use(new Repo(snapshots[repos.indexOf(repo)]))
  const run = {
    request: {},
    decision: await decideTargets(
      repos,
      fleet,
      { withFiles, withHistory: async () => undefined },
      { wants: subjectFilter(options.subjects), isPlanned: () => true },
    ),
    options: settings,
    repos: [],
  }
  const plans = repos.map(async ({ name, pins }, index) => {
    const { changes, findings } = await planRepo(contextFor(run, { spec: { name } }), snapshots[index], options)
    const made = changes.filter(({ skipped }) => skipped === undefined)
    return {
      pins,
      findings,
      all: changes,
      changes: made,
      after: overlay(
        snapshots[index],
        made.flatMap(({ files }) => files),
      ),
    }
  })
  return Promise.all(plans)
}
