import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { Folder, projectRoot, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

test('the generated pages are up to date: `pnpm run docs` rewrites them', () => {
  const box = sandbox()
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/docs/main.ts', box.dir], { cwd: projectRoot })
  for (const page of ['rules.md', 'formats.md', 'guards.md'])
    expect(new Folder(projectRoot).read(`docs/${page}`)).toBe(box.read(page))
})

test("the docs' links lead somewhere", () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs
      .readdirSync(`${projectRoot}docs`)
      .filter(name => name.endsWith('.md'))
      .map(name => `docs/${name}`),
  ]
  const broken = pages.flatMap(page => {
    const base = new URL(page, `file://${projectRoot}`)
    const links = [...fs.readFileSync(base, 'utf8').matchAll(/\]\((?!http)([^)]+)\)/g)].map(
      match => new URL(match[1], base),
    )
    const anchorsOf = url =>
      [...fs.readFileSync(url, 'utf8').matchAll(/^#+ (.*)/gm)].map(
        ([, title]) =>
          `#${title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-')}`,
      )
    return links.filter(url => !fs.existsSync(url) || (url.hash && !anchorsOf(url).includes(url.hash))).map(String)
  })
  expect(broken).toEqual([])
})
