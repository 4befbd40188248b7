import { spawn } from 'node:child_process'
import type { IncomingMessage } from 'node:http'
import type { HostedRepo } from './model.ts'

const CONFIG = ['uploadpack.allowFilter=true', 'uploadpack.allowAnySHA1InWant=true', 'receive.autogc=false']

/** Runs `git http-backend` as a web server would, and gives its answer. */
export async function askGit(repo: HostedRepo, path: string, request: IncomingMessage, body: Buffer) {
  const child = spawn('git', [...CONFIG.flatMap(setting => ['-c', setting]), 'http-backend'], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: {
      PATH: process.env.PATH,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROJECT_ROOT: repo.dir,
      GIT_PROTOCOL: `${request.headers['git-protocol'] ?? ''}`,
      PATH_INFO: path,
      QUERY_STRING: request.url!.split('?')[1] ?? '',
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers['content-type'],
      REMOTE_USER: 'token',
    },
  })
  child.stdin.on('error', () => {}).end(body)
  const output = Buffer.concat(await child.stdout.toArray())
  const end = output.indexOf('\r\n\r\n')
  const rows = output.toString('latin1', 0, end).split('\r\n')
  const { Status = '200', ...headers } = Object.fromEntries(rows.map(row => row.split(': ')))
  return { status: Number.parseInt(Status), headers, body: output.subarray(end + 4) }
}
