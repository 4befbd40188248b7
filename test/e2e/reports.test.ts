import fs from 'node:fs'
import { sandbox } from '@fleet-drift/test-support'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '@fleet-drift/report/test/browser'

function driftedFleet() {
  const box = sandbox()
  const api = box.repo('api', { '.nvmrc': '22.1.0\n' })
  api.git('remote', 'add', 'origin', 'git@example.com:acme/api.git')
  box.repo('web', { '.nvmrc': '22.4.0\n' })
  return { box, commit: api.git('rev-parse', 'HEAD') }
}

test('one run writes every format, and adds to the job summary', async () => {
  const { box } = driftedFleet()
  box.write({ summary: 'Earlier step.\n' })
  const formats = ['text', 'json', 'sarif', 'markdown', 'html']
  const args = `audit api web --format github ${formats.map(format => `--report ${format}=out/${format}`).join(' ')}`
  const { code, out } = await box.run(args, { env: { GITHUB_STEP_SUMMARY: box.path('summary') } })
  expect(code).toBe(1)
  expect(out).toMatch(/^::error title=fleet\/behind%3A tool%3Anode::api \.nvmrc:1/)
  for (const format of formats) expect(box.read(`out/${format}`)).toContain('22.4.0')
  expect(box.read('summary')).toBe(`Earlier step.\n${box.read('out/markdown')}`)
})

test("the built command's HTML works in a browser", async () => {
  const { box, commit } = driftedFleet()
  expect((await box.run('audit api web gone --format html --output report.html')).code).toBe(2)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ offline: true })
  await page.goto(`${box.url}/report.html`)
  expect(await page.getByRole('gridcell').allTextContents()).toEqual(['22.1.0', '22.4.0', 'not read'])
  await page.getByRole('gridcell').first().click()
  expect(await page.getByRole('link').getAttribute('href')).toBe(
    `https://example.com/acme/api/blob/${commit}/.nvmrc#L1`,
  )
  expect(await page.locator('.command code').textContent()).toMatch(
    /^fleet-drift sync api web gone --subject tool:node/,
  )
})

test('the JSON reports still hold all that version 1 did', async () => {
  const text = fs.readFileSync(new URL('fixtures/reports-v1.json', import.meta.url), 'utf8')
  // Advice is for people, and may be put better.
  const samples = JSON.parse(text, (key, value) => (key === 'fix' ? expect.any(String) : value))
  const box = sandbox().write({ 'old/.nvmrc': '20.1.0\n', 'old/.node-version': '20.2.0\n', 'new/.nvmrc': '20.3.0\n' })
  for (const [command, sample] of Object.entries(samples))
    expect(await box.json(command), command).toMatchObject(sample)
})
