import type { GitHub, Host } from '@fleet-drift/github'
import { hostFromEnvironment } from '@fleet-drift/github/host'
import type { Credential } from '@fleet-drift/snapshot'

/** What a run tells the person who waits for it. The API is silent. */
export interface Observer {
  progress?(done: number, total: number): void
  note?(message: string): void
}

/** The run's one GitHub. Its client is loaded on first use. */
export class Hosting {
  readonly host: Host = hostFromEnvironment(process.env)
  readonly #observer: Observer
  #client: Promise<GitHub> | undefined

  constructor(observer: Observer = {}) {
    this.#observer = observer
  }

  get credential(): Credential | undefined {
    const { serverUrl, token } = this.host
    return token === undefined ? undefined : { serverUrl, token }
  }

  github(): Promise<GitHub> {
    return (this.#client ??= import('@fleet-drift/github').then(
      ({ GitHub }) => new GitHub(this.host, { onWait: this.#observer.note }),
    ))
  }
}
