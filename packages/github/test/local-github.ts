// A GitHub on loopback. Queries run against GitHub's published schema, so a wrong field fails as it would there.
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { gunzipSync } from 'node:zlib'
import { schema as published } from '@octokit/graphql-schema'
import { buildClientSchema, graphql, type GraphQLSchema } from 'graphql'
import { faults, reply, type Fault } from './faults.ts'
import { askGit } from './git-backend.ts'
import { HostedRepo, VIEWER, type RepoSettings } from './model.ts'
import { mutations } from './mutations.ts'
import { queries } from './queries.ts'

export { VIEWER }

let schema: GraphQLSchema | undefined

/** Does the work of a request, and gives the function that sends its answer. */
type Work = () => Promise<() => void>

export class LocalGitHub {
  readonly token = 'ghp_localTestToken0123456789'
  readonly repos = new Map<string, HostedRepo>()
  readonly accounts = new Set([VIEWER])
  /** One entry per request: `api query`, `api <mutation>`, or `list`, `fetch` or `push` and then `owner/repo`. */
  readonly log: string[] = []
  /** Called with each entry, before the request takes effect. */
  onRequest: ((entry: string) => unknown) | undefined
  url = ''
  isApp = false
  readonly #faults: Required<Fault>[] = []
  readonly #working = new Set<Promise<unknown>>()
  readonly #server = createServer((request, response) => {
    const work = this.#serve(request, response).catch(() => response.destroy())
    this.#working.add(work)
    void work.then(() => this.#working.delete(work))
  })

  static async start() {
    const hub = new LocalGitHub()
    await once(hub.#server.listen(0, '127.0.0.1'), 'listening')
    hub.url = `http://127.0.0.1:${(hub.#server.address() as AddressInfo).port}`
    return hub
  }

  get host() {
    return { serverUrl: this.url, graphqlUrl: `${this.url}/api/graphql`, token: this.token }
  }

  /** Points the command here, with short pauses. */
  get env() {
    return { GITHUB_SERVER_URL: this.url, GH_TOKEN: this.token, FLEET_DRIFT_API_PAUSE: '0.001' }
  }

  /** Serves the bare repo in `dir`. */
  add(fullName: string, dir: string, settings: Partial<RepoSettings> = {}) {
    const repo = new HostedRepo(fullName, dir, this.url, settings)
    this.repos.set(fullName.toLowerCase(), repo)
    return repo
  }

  /** The API still finds the repo by this name, and git is redirected. */
  formerly(fullName: string, repo: HostedRepo) {
    this.repos.set(fullName.toLowerCase(), repo)
    return `${this.url}/${fullName}.git`
  }

  inject(fault: Fault) {
    this.#faults.push({ skip: 0, times: 1, seconds: 0, afterEffect: false, ...fault })
  }

  /** How many entries of the log begin with this. */
  count(prefix: string) {
    return this.log.filter(entry => entry.startsWith(prefix)).length
  }

  /** The pushes and mutations in the log. */
  get writes() {
    return this.log.filter(entry => /^push |^api (?!query)/.test(entry))
  }

  /** Waits for the requests that are under way, as those of a client that was killed. */
  async idle() {
    await Promise.all(this.#working)
  }

  async close() {
    this.#server.close().closeAllConnections()
    await this.idle()
  }

  async #serve(request: IncomingMessage, response: ServerResponse) {
    const raw = Buffer.concat(await request.toArray())
    const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(raw) : raw
    const [entry, work] =
      request.url === '/api/graphql' ? this.#api(request, response, body) : this.#git(request, response, body)
    if (entry === undefined) return (await work())()
    this.log.push(entry)
    await this.onRequest?.(entry)
    const fault = this.#faults.find(given => given.times > 0 && given.on.test(entry) && given.skip-- <= 0)
    if (!fault) return (await work())()
    fault.times--
    if (fault.afterEffect) await work()
    faults[fault.kind](response, fault.seconds)
  }

  #api(request: IncomingMessage, response: ServerResponse, body: Buffer): [string, Work] {
    const { query: source, variables: variableValues } = JSON.parse(body.toString())
    const work = async () => {
      if (request.headers.authorization !== `bearer ${this.token}`) {
        return () => reply(response, 401, { message: 'Bad credentials' })
      }
      schema ??= buildClientSchema(published.json.data ?? published.json, { assumeValid: true })
      const rootValue = { ...queries(this), ...mutations(this) }
      const { data, errors } = await graphql({ schema, source, variableValues, rootValue })
      const typed = errors?.map(({ message, path, extensions }) => ({ message, path, type: extensions.type }))
      return () => reply(response, 200, { data, errors: typed })
    }
    return [`api ${/^mutation[^{]*\{\s*(?:\w+:\s*)?(\w+)/.exec(source)?.[1] ?? 'query'}`, work]
  }

  #git(request: IncomingMessage, response: ServerResponse, body: Buffer): [string | undefined, Work] {
    const [, fullName = '', path = ''] = /^\/([^/]+\/[^/]+?)(?:\.git)?(\/[^?]*)/.exec(request.url!) ?? []
    const repo = this.repos.get(fullName.toLowerCase())
    const isPush = request.url!.includes('git-receive-pack')
    const given = request.headers.authorization
    const isAllowed = given
      ? given === `Basic ${btoa(`x-access-token:${this.token}`)}`
      : repo?.settings.visibility === 'PUBLIC' && !isPush
    const refuse = (status: number, text: string) => () =>
      void response.writeHead(status, { 'content-type': 'text/plain', 'www-authenticate': 'Basic' }).end(text)
    const work = async () => {
      if (!isAllowed) return refuse(401, 'Invalid username or token.')
      if (!repo) return refuse(404, 'Repository not found.')
      if (repo.fullName.toLowerCase() !== fullName.toLowerCase())
        return () => void response.writeHead(301, { location: request.url!.replace(fullName, repo.fullName) }).end()
      if (isPush && repo.settings.archived) return refuse(403, 'This repository was archived so it is read-only.')
      const answer = await askGit(repo, path, request, body)
      if (isPush) repo.settle()
      return () => void response.writeHead(answer.status, answer.headers).end(answer.body)
    }
    const isFetch = !isPush && body.includes('want ')
    const kind = path === '/git-receive-pack' ? 'push' : isFetch ? 'fetch' : path === '/info/refs' ? 'list' : undefined
    return [kind && `${kind} ${fullName}`, work]
  }
}
