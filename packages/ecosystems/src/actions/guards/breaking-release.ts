import { groupBy, type Repo } from '@fleet-drift/core'
import { at, itemsAt, parseYaml, textAt } from '@fleet-drift/parsers'
import {
  constraintOfPin,
  fleetOf,
  placeOf,
  rangesMeet,
  tagVersioning,
  workflowWith,
  type PinGuard,
  type StatedPin,
  type Pin,
} from '@fleet-drift/pins'
import { readWorkspace } from '@fleet-drift/workspace'
import { jobsOf, KNOWN_FAILURES, REFUSED_TOOLS, type StepInJob } from './known-failures.ts'

export const breakingRelease: PinGuard = {
  code: 'action-breaks',
  summary: `A later release of a much-used action is known to fail a step that is written like this one. The list covers ${[...new Set(KNOWN_FAILURES.map(({ action }) => action))].join(', ')}.`,
  verdict: 'never',
  example: {
    files: workflowWith(
      'uses: actions/github-script@v7',
      "{ uses: actions/github-script@v4, with: { script: 'github.issues.list()' } }",
    ),
  },
  async detect(pins, mark, { repo }) {
    // A pin that the config declares may lie in any file, and has no job around it.
    const bySubject = groupBy(
      pins.filter(({ origin }) => origin === 'uses'),
      ({ subject }) => subject,
    )
    for (const { action, releases, breaks } of KNOWN_FAILURES) {
      for (const pin of bySubject.get(`action:${action}`) ?? []) {
        // A floating tag such as v4 already runs the latest release of its line.
        const own = constraintOfPin(tagVersioning, pin)
        if (!own || rangesMeet(own.range, releases) || !rangesMeet(`>${own.range}`, releases)) continue
        const use = await useOf(repo, pin, bySubject)
        const why = use && (await breaks(use))
        if (why) mark(pin, `the new version of this action ${why}`, { inside: releases })
      }
    }
  },
}

export const actionRefusesTool: PinGuard = {
  code: 'action-refuses-tool',
  summary: 'The action that runs this tool is known to refuse the new version, until the action itself has moved on.',
  verdict: 'never',
  kind: 'tool',
  example: fleetOf({
    api: { '.tool-versions': 'golangci-lint 2.1.6\n' },
    web: workflowWith('{ uses: golangci/golangci-lint-action@v6, with: { version: v1.64.8 } }'),
  }),
  async detect(pins, mark, { stated }) {
    for (const { tool, versions, action, until } of REFUSED_TOOLS) {
      const own = pins.filter(({ subject }) => subject === `tool:${tool}`)
      const old =
        own.length > 0
          ? (await stated('action')).find(pin => pin.subject === `action:${action}` && isBelow(pin, until))
          : undefined
      if (!old) continue
      const message = `${action} ${old.value} at ${placeOf(old)} cannot run it, so both have to move at once`
      for (const pin of own) mark(pin, message, { inside: versions })
    }
  },
}

function isBelow(pin: StatedPin, major: number): boolean {
  return (constraintOfPin(tagVersioning, pin)?.version.numbers[0] ?? major) < major
}

async function useOf(repo: Repo, pin: Pin, bySubject: ReadonlyMap<string, Pin[]>): Promise<StepInJob | undefined> {
  const [workflow, { root }] = await Promise.all([repo.parse(pin.file, parseYaml), repo.once(readWorkspace)])
  for (const job of jobsOf(workflow)) {
    const steps = itemsAt(job, 'steps')
    const index = steps.findIndex(step => at(step, 'uses')?.line === pin.line)
    if (index < 0) continue
    return {
      repo,
      workflow: workflow!,
      job,
      step: steps[index]!,
      before: steps.slice(0, index),
      after: steps.slice(index + 1),
      manager: textAt(root?.manifest, 'packageManager') ?? '',
      useBelow: (action, major) =>
        bySubject.get(`action:${action}`)?.find(other => other.file === pin.file && isBelow(other, major)),
    }
  }
  return undefined
}
