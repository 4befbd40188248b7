import { jsonLine } from '@fleet-drift/pins'

type Files = Record<string, string>

/** A workspace with a member for each key. The key `.` is for the root's own fields. */
export function members({ '.': root, ...others }: Record<string, object>): Files {
  const manifests = Object.entries(others).map(([folder, fields]) => [`${folder}/package.json`, jsonLine(fields)])
  return { 'package.json': jsonLine({ workspaces: ['*'], ...root }), ...Object.fromEntries(manifests) }
}

export function needs(dependencies: Record<string, string>, more: object = {}): object {
  return { ...more, dependencies }
}

/** A package-lock.json that installs these packages for the members `a` and `b`. */
export function installed(a: Record<string, object>, b: Record<string, object> = {}): Files {
  const entriesOf = (folder: string, packages: Record<string, object>): [string, object][] => [
    [folder, {}],
    ...Object.entries(packages).map(([name, entry]): [string, object] => [`${folder}/node_modules/${name}`, entry]),
  ]
  return {
    'package-lock.json': jsonLine({ packages: Object.fromEntries([...entriesOf('a', a), ...entriesOf('b', b)]) }),
  }
}
