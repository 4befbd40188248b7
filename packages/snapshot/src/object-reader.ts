import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import { limits } from '@fleet-drift/core'
import { stop } from './children.ts'
import { complaint, GitError, gitSeconds, notStarted, startGit, timedOut } from './git.ts'

export interface GitObject {
  id: string
  type: string
  size: number
  /** Absent for a blob past the size limit. */
  bytes?: Buffer
}

interface Request {
  name: string
  resolve(object: GitObject | undefined): void
  reject(error: Error): void
}

/** Reads any number of objects through one `git cat-file --batch`, which starts with the first read. */
export class ObjectReader {
  readonly #gitDir: string
  readonly #env: Record<string, string> | undefined
  #child: ChildProcessWithoutNullStreams | undefined
  #waiting: Request[] = []
  #answered = 0
  #sent = 0
  #timer: NodeJS.Timeout | undefined

  constructor(gitDir: string, env?: Record<string, string>) {
    this.#gitDir = gitDir
    this.#env = env
  }

  /** @param name An id or a revision, with no line end in it. Gives undefined if there is no such object. */
  read(name: string): Promise<GitObject | undefined> {
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ name, resolve, reject }) === this.#sent + 1) process.nextTick(() => this.#send())
    })
  }

  /** Ends the process. A later read starts another. */
  close(): void {
    if (this.#answered < this.#waiting.length) return void setImmediate(() => this.close())
    clearTimeout(this.#timer)
    this.#child?.stdin.end()
    this.#child = this.#timer = undefined
  }

  #send(): void {
    if (this.#sent === this.#waiting.length) return
    try {
      this.#child ??= this.#start()
    } catch (error) {
      return this.#fail(error as Error)
    }
    this.#child.stdin.write(this.#waiting.slice(this.#sent).reduce((text, { name }) => `${text}${name}\n`, ''))
    this.#sent = this.#waiting.length
    this.#timer = this.#timer?.refresh() ?? setTimeout(() => this.#fail(timedOut()), gitSeconds() * 1000)
  }

  #start(): ChildProcessWithoutNullStreams {
    const child = startGit([`--git-dir=${this.#gitDir}`, 'cat-file', '--batch'], { env: this.#env })
    let stderr = ''
    let chunks: Buffer[] = []
    let held = 0
    let needed = 0
    child.stdout.on('data', (chunk: Buffer) => {
      if (child !== this.#child) return
      chunks.push(chunk)
      if ((held += chunk.length) < needed) return
      const [rest, size] = this.#consume(chunks.length === 1 ? chunk : Buffer.concat(chunks))
      chunks = rest.length > 0 ? [rest] : []
      held = rest.length
      needed = size
    })
    child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-2000)))
    child.on('error', error => child === this.#child && this.#fail(notStarted(error)))
    child.on('close', () => child === this.#child && this.#fail(new GitError(complaint(stderr))))
    return child
  }

  /** Answers each whole object in `data`. Returns the rest, and how long that must grow to hold the next object. */
  #consume(data: Buffer): [rest: Buffer, needed: number] {
    for (let at = 0; ;) {
      const lineEnd = data.indexOf(10, at)
      if (lineEnd < 0) return [data.subarray(at), 0]
      const header = /^([0-9a-f]+) (\w+) (\d+)$/.exec(data.toString('latin1', at, lineEnd))
      if (!header) {
        this.#answer(undefined)
        at = lineEnd + 1
        continue
      }
      const object: GitObject = { id: header[1]!, type: header[2]!, size: Number(header[3]) }
      if (object.type === 'blob' && object.size > limits.fileBytes) {
        // Starting again is quicker than reading past the blob.
        this.#answer(object)
        this.#abandon()
        this.#sent = this.#answered
        this.#send()
        return [Buffer.alloc(0), 0]
      }
      const end = lineEnd + 1 + object.size
      if (end >= data.length) return [data.subarray(at), end + 1 - at]
      object.bytes = data.subarray(lineEnd + 1, end)
      this.#answer(object)
      at = end + 1
    }
  }

  #answer(object: GitObject | undefined): void {
    this.#waiting[this.#answered++]?.resolve(object)
    if (this.#answered >= this.#waiting.length) [this.#waiting, this.#answered, this.#sent] = [[], 0, 0]
  }

  #abandon(): void {
    if (this.#child) stop(this.#child)
    clearTimeout(this.#timer)
    this.#child = this.#timer = undefined
  }

  #fail(error: Error): void {
    this.#abandon()
    for (const request of this.#waiting.slice(this.#answered)) request.reject(error)
    ;[this.#waiting, this.#answered, this.#sent] = [[], 0, 0]
  }
}
