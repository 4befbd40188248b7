export type ManagerName = 'pnpm' | 'npm' | 'yarn' | 'bun'

/** Each lockfile's name, and the package manager that writes it. */
export const LOCKFILES = new Map<string, ManagerName>([
  ['pnpm-lock.yaml', 'pnpm'],
  ['npm-shrinkwrap.json', 'npm'],
  ['package-lock.json', 'npm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
])
