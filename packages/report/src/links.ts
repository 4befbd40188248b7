// The HTML page's script uses this file too, so it imports nothing.

interface Hosted {
  webUrl?: string
  commit: string | null
}

/** Leaves no character that means something in a URL or in a Markdown link. */
export function encodePath(path: string): string {
  return path
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .split('/')
    .map(part => encodeURIComponent(part).replace(/[!'()*]/g, char => `%${char.charCodeAt(0).toString(16)}`))
    .join('/')
}

/** Where a host shows the repo's files, ending in `/`. The address comes from a git config, so it is not trusted. */
export function filesUrl(repo: Hosted | undefined): string | undefined {
  if (!repo?.commit || !/^https?:\/\/[\w.:-]+\/[\w.~%/-]+$/.test(repo.webUrl ?? '')) return undefined
  return `${repo.webUrl}/${isBitbucket(repo) ? 'src' : 'blob'}/${encodePath(repo.commit)}/`
}

export function lineUrl(repo: Hosted | undefined, file: string, line: number): string | undefined {
  const base = filesUrl(repo)
  if (base === undefined) return undefined
  // Rendered Markdown has no line anchors.
  const anchor = isBitbucket(repo!) ? `#lines-${line}` : `${/\.mdx?$/i.test(file) ? '?plain=1' : ''}#L${line}`
  return base + encodePath(file) + anchor
}

function isBitbucket(repo: Hosted): boolean {
  return repo.webUrl!.startsWith('https://bitbucket.org/')
}
