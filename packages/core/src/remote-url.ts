/** A git URL, reduced to what says which repo it is. Both parts are in lower case. */
export interface RemoteId {
  /** Empty for a local path or a relative submodule URL. */
  host: string
  /** Usually `owner/repo`. */
  path: string
}

/** Gives one id for the https, ssh, scp and `github:` spellings of a URL. */
export function remoteId(url: string): RemoteId {
  const text = url
    .trim()
    .toLowerCase()
    .replace(/^github:/, 'https://github.com/')
  const match =
    /^[a-z+]+:\/\/(?:[^/]*@)?([^/:]*)(?::\d*)?\/(.*)$/s.exec(text) ?? /^(?:[^/@]+@)?([^/:]{2,}):(.*)$/s.exec(text)
  const segments = (match ? match[2]! : text).replace(/[?#].*/s, '').split('/')
  const path = segments.filter(segment => !/^\.{0,2}$/.test(segment)).join('/')
  return { host: match?.[1]!.replace(/^www\./, '') ?? '', path: path.replace(/\/?\.git$/, '') }
}

/** Removes `user:password@` from every URL in a text. An ssh URL keeps its user, which is no secret. */
export function withoutCredentials(text: string): string {
  return text.replace(/(\w):\/\/([^\s/]*)@/g, (_, last: string, credentials: string) =>
    last === 'h' ? `h://${credentials.split(':')[0]}@` : `${last}://`,
  )
}

/** The page of a repo, from its git URL. */
export function webUrlOf(url: string | undefined): string | undefined {
  if (url === undefined) return undefined
  if (/^https?:\/\//.test(url)) return url.replace(/(?:\.git)?\/?$/, '')
  const { host, path } = remoteId(url)
  return host === '' ? undefined : `https://${host}/${path}`
}
