// One request, and what its outcome means. GitHub has several spellings for each.
import { limits, messageOf, UserError } from '@fleet-drift/core'
import { graphql, GraphqlResponseError } from '@octokit/graphql'
import { fetchByProxy } from './fetch.ts'
import type { Host } from './host.ts'

export interface ApiError {
  message: string
  type?: string
  /** Which part of the data is missing because of it. */
  path?: (string | number)[]
}

/** Data and errors can come together. */
export interface Answer<T> {
  data: T
  errors: ApiError[]
}

export type Attempt<T> =
  | ({ kind: 'answered' } & Answer<T>)
  /** It took no effect, and would take none again. */
  | { kind: 'refused'; said: string; status?: number }
  /** It took no effect. `seconds` is how long GitHub asks to be left alone, if it says. */
  | { kind: 'limited'; said: string; seconds?: number }
  /** Whether it took effect is unknown. GitHub gives up on a query after 10 s, so with `timedOut`, a smaller one may pass. */
  | { kind: 'lost'; said: string; timedOut?: boolean }
  /** It asks for more than GitHub does in one query. */
  | { kind: 'heavy'; said: string }

type Headers = Record<string, string | number | undefined>

const LIMIT = /rate limit|submitted too quickly|abuse detection/i
const SERVER_FAULT = /something went wrong|timed? ?out/i
const CUT_OFF = 'its answer was cut off, or was not GraphQL'

export async function attempt<T>(host: Host, query: string, variables: object): Promise<Attempt<T>> {
  const seconds = Number(process.env.FLEET_DRIFT_API_TIMEOUT) || limits.apiSeconds
  const signal = AbortSignal.timeout(Math.ceil(seconds * 1000))
  // Only as a default does the token stay out of the errors that the library throws.
  const send = graphql.defaults({
    url: host.graphqlUrl,
    headers: { authorization: `bearer ${host.token}`, 'user-agent': 'fleet-drift' },
    request: { signal, redirect: 'manual', fetch: fetchByProxy },
  })
  try {
    const data = await send<T | undefined>(query, { ...variables })
    if (data) return { kind: 'answered', data, errors: [] }
    if (!signal.aborted) return { kind: 'lost', said: CUT_OFF }
  } catch (error) {
    if (!signal.aborted) return error instanceof GraphqlResponseError ? fromErrors(error) : fromStatus(error)
  }
  return { kind: 'lost', said: `it gave no answer within ${seconds} s` }
}

function fromErrors<T>({ data, errors: given, headers }: GraphqlResponseError<T>): Attempt<T> {
  const errors: ApiError[] = Array.isArray(given) ? given : []
  const said = [...new Set(errors.map(({ message }) => message))].slice(0, 3).join('; ')
  if (errors.some(({ type, message }) => type?.startsWith('RATE_LIMIT') || LIMIT.test(message))) {
    return { kind: 'limited', said, seconds: waitAskedBy(headers) }
  }
  if (errors.some(({ type, message }) => type === undefined && SERVER_FAULT.test(message)))
    return { kind: 'lost', said, timedOut: true }
  if (errors.some(({ type }) => /^(?:RESOURCE_LIMITS|MAX_NODE_LIMIT)_EXCEEDED$/.test(type ?? '')))
    return { kind: 'heavy', said }
  return data ? { kind: 'answered', data, errors } : { kind: 'refused', said }
}

function fromStatus(error: unknown): Attempt<never> {
  const { response } = error as { response?: { status: number; headers: Headers } }
  const { cause } = error as Error
  if (cause instanceof UserError) throw cause
  if (!response) return { kind: 'lost', said: messageOf(error) }
  const { status, headers } = response
  if (status >= 500 || status === 408)
    return { kind: 'lost', said: `it answered HTTP ${status}`, timedOut: status === 502 || status === 504 }
  const said = `HTTP ${status}, ${messageOf(error).split('\n')[0]!.slice(0, 200)}`
  const seconds = waitAskedBy(headers)
  const limited = status === 429 || (status === 403 && (seconds !== undefined || LIMIT.test(said)))
  return limited ? { kind: 'limited', said, seconds } : { kind: 'refused', said, status }
}

function waitAskedBy(headers: Headers): number | undefined {
  const retryAfter = Number(headers['retry-after'])
  if (retryAfter >= 0) return retryAfter
  if (`${headers['x-ratelimit-remaining']}` !== '0') return undefined
  // The reset time is on the server's clock, which this machine's may not match.
  const now = Date.parse(`${headers.date}`) || Date.now()
  const untilReset = Number(headers['x-ratelimit-reset']) - now / 1000
  return Number.isNaN(untilReset) ? undefined : Math.max(0, untilReset)
}
