import { expect, test } from 'vitest'
import { audit, check, failedRepo, finding, options } from '../test/outcomes.ts'
import { render } from './github.ts'
import { render as renderText } from './text.ts'

test('a check annotates the line, and the log gets the text report', () => {
  const outcome = check([finding({ file: 'a,b:c%.json', message: '100% off.', fix: 'Mend it.' })])
  expect(render(outcome, options)).toBe(
    `::error title=fleet/behind%3A tool%3Apnpm,file=a%2Cb%3Ac%25.json,line=3::100%25 off.%0AFix: Mend it.\n${renderText(outcome, options)}`,
  )
})

test("an audit names the place without pointing at the workflow's own files", () => {
  expect(render(audit([finding({ message: 'Old.', fix: 'Mend it.' })]), options).split('\n')[0]).toBe(
    '::error title=fleet/behind%3A tool%3Apnpm::api package.json:3%0AOld.%0AFix: Mend it.',
  )
})

test('ten annotations per severity, unread repos first, and a notice of the rest', () => {
  const findings = ['error', 'warning'].flatMap(severity => Array.from({ length: 10 }, () => finding({ severity })))
  const commands = render(audit(findings, { repos: [failedRepo('gone')] }), options).match(/^::.*/gm)!
  expect(commands.map(line => /\w+/.exec(line)![0])).toEqual([
    ...Array(10).fill('error'),
    'notice',
    ...Array(10).fill('warning'),
  ])
  expect(commands[0]).toBe('::error title=gone could not be read::No such folder.')
  expect(commands[10]).toContain('leaves 1 error without')
})
