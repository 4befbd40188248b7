import { groupBy, reasonOf, uniqueBy, type RepoRule } from '@fleet-drift/core'
import { readUses } from '@fleet-drift/ecosystems/npm'
import { pinsOfKind, repoPins } from '@fleet-drift/pin-reader'
import { placeOf } from '@fleet-drift/pins'
import { readProjects } from '@fleet-drift/workspace'
import { overriddenDependencies, packageRepeats } from '../contradictions.ts'
import { json } from '../example.ts'
import { separateProject } from '../guards.ts'
import { mismatches, type Comparison } from '../mismatches.ts'

export const dependencyMismatch: RepoRule = {
  id: 'version/dependency-mismatch',
  severity: 'error',
  summary: 'Workspace members ask for one version of each package.',
  why: 'Two versions mean two copies: a larger install, types that do not fit each other, and a fix that reaches only some members.',
  fix: 'Raise the lower range; ranges compare by their lowest version. `check --fix` keeps the operator, and edits the catalog entry for a `catalog:` specifier. Peer ranges, named catalogs and aliases may differ. A plain override and Playwright’s image must agree with the dependency. A range of several majors that allows the winner is not reported. Where a guard objects to the move, as it does to a major upgrade of a package that the member imports, the finding is a warning that says why.',
  example: {
    bad: {
      'package.json': json({ workspaces: ['app'], devDependencies: { react: '^19.1.0' } }),
      'app/package.json': json({ dependencies: { react: '^18.3.1' } }),
    },
    good: { 'app/package.json': json({ dependencies: { react: '^19.1.0' } }) },
  },
  async check(repo) {
    const [pins, { holders }] = await Promise.all([pinsOfKind(repo, 'dependency'), repoPins(repo).once(readUses)])
    // An alias is compared with the same alias. Named catalogs and workspace members are not compared at all.
    const comparable = holders.filter(
      ({ version, variant }) => version && (variant === undefined || variant.startsWith(' as ')),
    )
    const projectOf = await repo.once(readProjects)
    const groups = [...groupBy(comparable, ({ subject, variant }) => (variant ? subject + variant : subject)).values()]
    const wanted: Comparison['wanted'] = (pin, { constraint }) =>
      constraint.versioning.respell(pin.version!.text, constraint)
    const byProject = groups.map(group => [...groupBy(group, ({ file }) => projectOf(file)).values()])
    const inside = await mismatches(repo, { pins, groups: byProject.flat(), wanted })
    const reported = new Set(inside.map(keyOf))
    const across = await mismatches(repo, {
      pins,
      groups: groups
        .filter((_, index) => byProject[index]!.length > 1)
        .map(group => group.filter(pin => !reported.has(keyOf(pin)))),
      wanted,
      reasons: ({ pin }) => [
        reasonOf(separateProject, `${projectOf(pin.file) || 'the root'} is a project that installs on its own`),
      ],
    })
    const contradicted = [
      ...overriddenDependencies(repo, pins, comparable),
      ...(await packageRepeats(repo, pins, holders)),
    ]
    return uniqueBy([...inside, ...contradicted, ...across], keyOf)
  },
}

function keyOf(place: { file: string; line: number; subject: string }): string {
  return `${placeOf(place)} ${place.subject}`
}
