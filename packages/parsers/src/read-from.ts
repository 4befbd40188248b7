import { Repo } from '@fleet-drift/core'

/** Parses a file and reads something from the result. If either step finds it unreadable, that is recorded. */
export async function readFrom<T, R>(
  repo: Repo,
  file: string,
  syntax: (text: string) => T,
  read: (parsed: T) => R,
): Promise<R | undefined> {
  const parsed = await repo.parse(file, syntax)
  try {
    return parsed === undefined ? undefined : read(parsed)
  } catch (error) {
    return repo.refuse(file, error, await repo.text(file))
  }
}
