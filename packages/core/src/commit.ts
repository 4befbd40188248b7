/** A full commit id, as git writes it: SHA-1 or SHA-256, in lower case. */
export function isCommitId(text: string): boolean {
  return /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/.test(text)
}

/** A commit as people write one: perhaps short, and in either case. */
export function isCommit(text: string): boolean {
  return /^[\da-f]{7,64}$/i.test(text)
}

/** Either commit may be short. */
export function sameCommit(a: string, b: string): boolean {
  const length = Math.min(a.length, b.length)
  return a.slice(0, length).toLowerCase() === b.slice(0, length).toLowerCase()
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 12)
}
