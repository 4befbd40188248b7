// The licences of the libraries in the bundle, which ask that their notices travel with their code.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** @param bundled The paths of the files that went into the bundle. */
export function noticesFor(bundled: readonly string[]): string {
  const folders = new Set(bundled.flatMap(file => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))
  const notices = [...folders].map(noticeOf).sort()
  return `${['fleet-drift bundles these libraries, under their own licences.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const files = readdirSync(folder).filter(file => /^(?:licen[cs]e|copying|notice)/i.test(file))
  if (files.length === 0) throw new Error(`${name} is bundled, and ships no licence file. Use another library.`)
  const texts = files.map(file => readFileSync(join(folder, file), 'utf8').trim())
  return [`${name} ${version} (${license})`, ...texts].join('\n\n')
}
