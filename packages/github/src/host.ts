import { UserError } from '@fleet-drift/core'

/** One GitHub installation, and the token that only it may see. */
export interface Host {
  /** Such as `https://github.com`, with no slash at the end. */
  serverUrl: string
  graphqlUrl: string
  token?: string
}

type Environment = Readonly<Record<string, string | undefined>>

/** Either URL implies the other, so that an Enterprise token never goes to github.com. */
export function hostFromEnvironment(env: Environment): Host {
  const api = urlFrom(env, 'GITHUB_GRAPHQL_URL')
  const server = urlFrom(env, 'GITHUB_SERVER_URL') ?? api?.replace('://api.', '://').replace(/(?:\/api)?\/graphql$/, '')
  const serverUrl = server ?? 'https://github.com'
  const hasApiHost = /^https:\/\/(?:github\.com|[^/]+\.ghe\.com)$/.test(serverUrl)
  const graphqlUrl = api ?? (hasApiHost ? `${serverUrl.replace('://', '://api.')}/graphql` : `${serverUrl}/api/graphql`)
  const token = env.GH_TOKEN?.trim() || env.GITHUB_TOKEN?.trim()
  return token ? { serverUrl, graphqlUrl, token } : { serverUrl, graphqlUrl }
}

/** The `owner/repo` that a git URL names, if it is on this host, by any transport. */
export function fullNameOn({ serverUrl }: Host, url: string): string | undefined {
  const spelled = url.includes('://') ? url : url.replace(/^([^/:]+):\/?/, 'ssh://$1/')
  if (!URL.canParse(spelled)) return undefined
  const [server, given] = [new URL(serverUrl), new URL(spelled)]
  const samePort = !given.protocol.startsWith('http') || given.port === server.port
  if (!samePort || given.hostname.toLowerCase().replace(/^www\./, '') !== server.hostname) return undefined
  return /^\/([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(given.pathname)?.[1]
}

function urlFrom(env: Environment, name: string): string | undefined {
  const text = env[name]?.trim()
  if (!text) return undefined
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new UserError(`${name} is not an http or https URL. Set it to one, such as https://github.example.com.`)
  }
  const { origin, pathname } = new URL(text)
  return origin + pathname.replace(/\/$/, '')
}
