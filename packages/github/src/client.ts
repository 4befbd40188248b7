import { setTimeout } from 'node:timers/promises'
import { UserError } from '@fleet-drift/core'
import { attempt, type Answer, type ApiError } from './attempt.ts'
import type { Host } from './host.ts'

/** GitHub understood, and said no. */
export class Refusal extends UserError {
  /** GitHub's own words. */
  readonly said: string

  constructor(said: string, fix: string = 'Check that the token has access to the repo, and run again.') {
    super(`GitHub refused: ${said.replace(/\.$/, '')}. ${fix}`)
    this.said = said
  }
}

/** No usable answer came, so a mutation may or may not have taken effect. */
export class NoAnswer extends UserError {}

/** A query that asks for less may pass. */
export class TooHeavy extends NoAnswer {}

export interface ClientOptions {
  /** Hears of each wait that is long enough to look like a hang. */
  onWait?: (message: string) => void
  /** In seconds. */
  clock?: { now(): number; sleep(seconds: number): Promise<unknown> }
}

const ATTEMPTS = 4
/** The hourly limit is always over by then. */
const LONGEST_WAIT = 3660
/** With no word on how long, waits double from a minute. This many tries outlast the hourly limit on new content. */
const ATTEMPTS_IN_AN_HOUR = 7
/** An app's token lasts an hour. Some of that was spent before the run, and a change that is begun needs some more. */
const APP_TOKEN_MINUTES = 50
/** These would be done twice. */
const UNREPEATABLE = /^(?:create|addComment)/
const REAL_CLOCK = { now: () => performance.now() / 1000, sleep: (seconds: number) => setTimeout(seconds * 1000) }

/** Sends GraphQL to one host, within its rate limits. Share one per run: the limits are the token's. */
export class GitHub {
  readonly host: Host
  readonly #onWait: ClientOptions['onWait']
  readonly #clock: NonNullable<ClientOptions['clock']>
  /** Seconds between mutations, and the unit of every back-off. */
  readonly #pause = numberIn('FLEET_DRIFT_API_PAUSE') ?? 1
  /** On the clock, which starts with the process. */
  #deadline: number
  /** A limit that outlasted every wait. Later calls of that kind would each wait as long again. */
  readonly #exhausted = new Map<boolean, UserError>()
  #quietUntil = 0
  #nextMutation = 0
  #mutations: Promise<unknown> = Promise.resolve()

  constructor(host: Host, { onWait, clock = REAL_CLOCK }: ClientOptions = {}) {
    this.host = host
    this.#onWait = onWait
    this.#clock = clock
    this.#deadline =
      60 * (numberIn('FLEET_DRIFT_TOKEN_MINUTES') ?? (host.token?.startsWith('ghs_') ? APP_TOKEN_MINUTES : Infinity))
  }

  /** Throws if the token is near its end. Call it before each piece of work. */
  checkTime(): void {
    if (this.#clock.now() < this.#deadline) return
    throw new UserError(
      "The run stopped, since an app's token lasts only an hour. Run again with a new token: it goes on from here.",
    )
  }

  /** For a caller that can use partial data. */
  ask<T>(query: string, variables: object = {}): Promise<Answer<T>> {
    return this.#send(query, variables, true)
  }

  async query<T>(query: string, variables: object = {}): Promise<T> {
    return whole(await this.ask<T>(query, variables))
  }

  /**
   * Runs one mutation, after all earlier ones and a pause. One that creates something is not sent again when
   * its answer is lost: the caller gets `NoAnswer`, and must look whether it took effect.
   */
  mutate<T>(name: string, input: object, fields: string = 'clientMutationId'): Promise<T> {
    const type = `${name[0]!.toUpperCase()}${name.slice(1)}Input`
    const mutation = `mutation ($input: ${type}!) { result: ${name}(input: $input) { ${fields} } }`
    const done = this.#mutations.then(async () => {
      await this.#sleepUntil(this.#nextMutation)
      try {
        return whole(await this.#send<{ result: T }>(mutation, { input }, !UNREPEATABLE.test(name))).result
      } finally {
        this.#nextMutation = this.#clock.now() + this.#pause
      }
    })
    this.#mutations = done.catch(() => {})
    return done
  }

  async #send<T>(query: string, variables: object, repeatable: boolean): Promise<Answer<T>> {
    const { token, serverUrl, graphqlUrl } = this.host
    if (!token) throw new UserError(`The API of ${serverUrl} needs a token. Set GH_TOKEN or GITHUB_TOKEN.`)
    if (/[^!-~]/.test(token))
      throw new UserError('The token holds a space or a line end. Set GH_TOKEN to the token alone.')
    const isMutation = query.startsWith('mutation')
    for (let count = 1; ; count++) {
      if (this.#exhausted.has(isMutation)) throw this.#exhausted.get(isMutation)
      await this.#sleepUntil(this.#quietUntil)
      const result = await attempt<T>(this.host, query, variables)
      if (result.kind === 'answered') return result
      const said = result.said.replaceAll(token, '***').replace(/\.$/, '')
      const backOff = this.#pause * 2 ** (count - 1)
      if (result.kind === 'refused') {
        throw new Refusal(said, result.status === 401 ? `Set GH_TOKEN to a valid token for ${serverUrl}.` : undefined)
      } else if (result.kind === 'heavy') {
        throw new TooHeavy(`GitHub gave up on a query: ${said}. Run again later.`)
      } else if (result.kind === 'lost') {
        if (!repeatable || count >= ATTEMPTS) {
          throw new (result.timedOut ? TooHeavy : NoAnswer)(
            `The call to ${graphqlUrl} failed: ${said}. Check that it can be reached, and run again.`,
          )
        }
        await this.#clock.sleep(backOff)
      } else {
        const seconds =
          result.seconds === undefined ? 60 * (this.#pause || 1) * 2 ** (count - 1) : result.seconds + this.#pause
        const attempts = isMutation && result.seconds === undefined ? ATTEMPTS_IN_AN_HOUR : ATTEMPTS
        if (count >= attempts || seconds > LONGEST_WAIT) {
          this.#exhausted.set(isMutation, new UserError(`GitHub's rate limit did not lift: ${said}. Run again later.`))
          continue
        }
        if (seconds >= 60 && this.#clock.now() + seconds >= this.#deadline) {
          // No other work should be begun either.
          this.#deadline = 0
          this.checkTime()
        }
        if (seconds >= 5) this.#onWait?.(`Waiting ${Math.ceil(seconds)} s for GitHub's rate limit.`)
        this.#quietUntil = Math.max(this.#quietUntil, this.#clock.now() + seconds)
      }
    }
  }

  async #sleepUntil(time: number): Promise<void> {
    if (time > this.#clock.now()) await this.#clock.sleep(time - this.#clock.now())
  }
}

function numberIn(name: string): number | undefined {
  const number = Number(process.env[name]?.trim() || NaN)
  return number >= 0 ? number : undefined
}

export function refusalOf(errors: readonly ApiError[]): Refusal {
  return new Refusal([...new Set(errors.map(({ message }) => message))].join('; ') || 'it gave no reason')
}

function whole<T>({ data, errors }: Answer<T>): T {
  if (errors.length > 0) throw refusalOf(errors)
  return data
}
