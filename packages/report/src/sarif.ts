import { createHash } from 'node:crypto'
import { gzipSync } from 'node:zlib'
import {
  clip,
  identityOf,
  impactOf,
  messageWithImpact,
  mostPressingFirst,
  plural,
  toJson,
  visible,
  type Finding,
  type Outcome,
  type Place,
  type Rule,
} from '@fleet-drift/core'
import type * as Sarif from 'sarif'
import { coverageLines } from './coverage.ts'
import { encodePath, filesUrl } from './links.ts'
import { referringTo, SAME_REPOS } from './long-command.ts'
import type { RenderOptions } from './options.ts'
import { failedRepos } from './summary.ts'

// What GitHub takes in one upload.
const MAX_RESULTS = 25_000
const MAX_GZIPPED_BYTES = 10_000_000
const MAX_RELATED = 100
const MAX_MESSAGE = 4000

export function render(outcome: Outcome, options: RenderOptions): string {
  const results = resultsOf(outcome, options)
  for (let count = Math.min(results.length, MAX_RESULTS); ; count = Math.floor(count * 0.7)) {
    const json = toJson(logOf(outcome, results.slice(0, count), options.version))
    if (count === 0 || Buffer.byteLength(json) < MAX_GZIPPED_BYTES || gzipSync(json).length < MAX_GZIPPED_BYTES)
      return json
  }
}

function logOf(outcome: Outcome, results: Sarif.Result[], version: string): Sarif.Log {
  const failed = failedRepos(outcome)
  const notifications = failed.map(({ name, error }): Sarif.Notification => ({
    level: 'error',
    message: message(`${name} could not be read, so it was not checked: ${error}`),
  }))
  const leftOut = outcome.findings.length - results.length
  if (leftOut > 0) {
    const text = `Left out ${plural(leftOut, 'finding')}, warnings first, to fit GitHub's limits. --format json has them all.`
    notifications.push({ level: 'warning', message: message(text) })
  }
  for (const line of coverageLines(outcome)) notifications.push({ level: 'note', message: message(line) })
  const bases = outcome.repos.map(repo => [repo.name, { uri: filesUrl(repo), description: message(repo.source) }])
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'fleet-drift', semanticVersion: version, rules: outcome.rules.map(descriptorOf) } },
        invocations: [{ executionSuccessful: failed.length === 0, toolExecutionNotifications: notifications }],
        ...(outcome.command === 'audit' && { originalUriBaseIds: Object.fromEntries(bases) }),
        results,
      },
    ],
  }
}

function descriptorOf({ id, severity, summary, why, fix }: Rule): Sarif.ReportingDescriptor {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: { text: `${why}\n\n${fix}`, markdown: `${why}\n\n**Fix:** ${fix}` },
    defaultConfiguration: { level: severity },
    properties: { tags: [id.split('/')[0]!] },
  }
}

function resultsOf({ command, findings, repos }: Outcome, options: RenderOptions): Sarif.Result[] {
  const names = new Set(repos.map(repo => repo.name))
  const locate = ({ repo, file, line }: Place): Sarif.Location => ({
    physicalLocation: {
      artifactLocation: {
        uri: encodePath((options.pathPrefix ?? '') + file),
        uriBaseId: command === 'audit' ? repo : '%SRCROOT%',
      },
      region: { startLine: line },
    },
  })
  const seen = new Map<string, number>()
  const fingerprint = (finding: Finding): string => {
    // A single repo is named after the folder that it was checked out to, which can change between runs.
    const identity = identityOf(command === 'audit' ? finding : { ...finding, repo: '' })
    seen.set(identity, (seen.get(identity) ?? 0) + 1)
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 32)}:${seen.get(identity)}`
  }
  return mostPressingFirst(findings).map(finding => ({
    ruleId: finding.rule,
    level: finding.severity,
    message: message(
      `${command === 'audit' ? `${finding.repo}: ` : ''}${messageWithImpact(finding)} ${referringTo(SAME_REPOS, finding.fix, options)}`,
    ),
    locations: [locate(finding)],
    relatedLocations: finding.related
      .filter(place => names.has(place.repo))
      .slice(0, MAX_RELATED)
      .map((place, index) => ({ id: index + 1, ...locate(place) })),
    partialFingerprints: { 'fleetDriftIdentity/v1': fingerprint(finding) },
    properties: { subject: finding.subject, impact: impactOf(finding), fixable: finding.fixable },
  }))
}

/** In SARIF, brackets make links and braces make placeholders. */
function message(text: string): Sarif.Message & { text: string } {
  return {
    text: visible(clip(text, MAX_MESSAGE))
      .replace(/[\\[\]]/g, '\\$&')
      .replace(/[{}]/g, '$&$&'),
  }
}
