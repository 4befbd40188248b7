// The ways in which GitHub fails a request.
import type { ServerResponse } from 'node:http'

export function reply(response: ServerResponse, status: number, body: object, headers: object = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body))
}

const SECONDARY = 'You have exceeded a secondary rate limit.'

const hourly = (type: string) => (response: ServerResponse, seconds: number) => {
  const now = Math.floor(Date.now() / 1000)
  const headers = {
    date: new Date(now * 1000).toUTCString(),
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': `${now + seconds}`,
  }
  reply(response, 200, { errors: [{ type, message: 'The hourly allowance is used up.' }] }, headers)
}

const secondary = (status: number) => (response: ServerResponse, seconds: number) =>
  reply(response, status, status === 200 ? { errors: [{ message: SECONDARY }] } : { message: SECONDARY }, {
    'retry-after': `${seconds}`,
  })

export const faults = {
  RATE_LIMITED: hourly('RATE_LIMITED'),
  RATE_LIMIT: hourly('RATE_LIMIT'),
  'secondary-200': secondary(200),
  'secondary-403': secondary(403),
  'secondary-429': secondary(429),
  'secondary-unsaid': response => reply(response, 403, { message: SECONDARY }),
  'too-quickly': response =>
    reply(response, 200, {
      data: { result: null },
      errors: [{ type: 'UNPROCESSABLE', message: 'was submitted too quickly' }],
    }),
  'went-wrong': response =>
    reply(response, 200, { data: null, errors: [{ message: 'Something went wrong while executing your query.' }] }),
  heavy: response =>
    reply(response, 200, {
      data: { repository: null },
      errors: [{ type: 'RESOURCE_LIMITS_EXCEEDED', message: 'Resource limits for this query exceeded.' }],
    }),
  unstable: response =>
    reply(response, 200, {
      data: { result: null },
      errors: [{ type: 'UNPROCESSABLE', message: 'Pull request is in unstable status' }],
    }),
  502: response => void response.writeHead(502, { 'content-type': 'text/html' }).end('<h1>Bad gateway</h1>'),
  504: response => void response.writeHead(504).end(),
  'cut-off': response => {
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': '1000' })
    response.write('{"data":{"repos', () => response.destroy())
  },
  reset: response => void response.destroy(),
  hang: () => {},
} satisfies Record<string, (response: ServerResponse, seconds: number) => void>

export interface Fault {
  kind: keyof typeof faults
  /** Matched against an entry of the server's `log`. */
  on: RegExp
  /** How many matching requests pass first. */
  skip?: number
  /** How many it hits. Default 1. */
  times?: number
  /** The wait that a rate limit asks for. Default 0. */
  seconds?: number
  /** The request takes effect, and only its answer is lost. */
  afterEffect?: boolean
}
