import { sandbox, sha } from '@fleet-drift/test-support'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../test/browser.ts'
import { audit, check, failedRepo, finding, findingOfText, HOSTILE, options, repo } from '../../test/outcomes.ts'
import { render } from './index.ts'

let browser
beforeAll(async () => void (browser = await launchBrowser()))
afterAll(() => browser?.close())

/** Opens the report from disk. An error, a dialog or a request for anything else fails the test. */
async function open(outcome, { hash = '', colorScheme = 'light', longArguments } = {}) {
  const url = `${sandbox().write({ 'report.html': render(outcome, { ...options, longArguments }) }).url}/report.html`
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme, offline: true })
  const surprises: string[] = []
  page.on('pageerror', error => surprises.push(error.message))
  page.on('console', message => surprises.push(message.text()))
  page.on('dialog', dialog => surprises.push(dialog.message()))
  page.on('request', request => request.url().startsWith(url) || surprises.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(surprises).toEqual([])
  })
  await page.goto(url + hash)
  return page
}

const matrixOf = page =>
  page
    .getByRole('row')
    .evaluateAll(rows =>
      rows.map(row => [...row.children].map(cell => cell.ariaLabel ?? cell.querySelector('b').textContent)),
    )
const subjectsOf = async page => (await matrixOf(page)).slice(1).map(([subject]) => subject)
const holding = (name: string, subject: string, value: string) => ({
  repo: name,
  subject,
  value,
  file: 'package.json',
  line: 4,
})

const fleet = audit(
  [
    finding({ why: 'it is the latest in the fleet' }),
    finding({ repo: 'cli', saw: '9.0.0' }),
    finding({
      rule: 'fleet/forked',
      subject: 'file:lint.sh',
      saw: 'edited',
      fixable: false,
      diff: '@@ -1 +1 @@\n-a\n+b',
    }),
    finding({ rule: 'fleet/conflict', subject: 'action:a/b', saw: sha('c'), repo: 'cli', fixable: false }),
    finding({ subject: 'dependency:zod', severity: 'warning', saw: '^3.0.0', wanted: '^4.0.0' }),
  ],
  {
    repos: [failedRepo('gone'), repo('api', { webUrl: 'https://example.com/acme/api' }), repo('cli'), repo('web')],
    allowed: [
      { ...finding({ repo: 'web', subject: 'dependency:zod', saw: '^2.0.0' }), reason: 'Waits for the rewrite.' },
    ],
    holdings: () => [holding('web', 'tool:pnpm', '10.4.1'), holding('web', 'tool:node', '22.1.0')],
  },
)

test('opens on the matrix, the totals, the best syncs and the unread repos', async () => {
  const page = await open(fleet)
  expect(await matrixOf(page)).toEqual([
    ['Subject', 'api', 'cli', 'web', 'gone'],
    ['pnpm', '10.2.0: behind, error', '9.0.0: behind, error', '10.4.1: current', 'not read'],
    ['a/b', 'not used', `${sha('c')}: conflict, error`, 'not used', 'not read'],
    ['lint.sh', 'edited: forked, error', 'not used', 'not used', 'not read'],
    ['zod', '^3.0.0: behind, warning', 'not used', '^2.0.0: allowed', 'not read'],
  ])
  expect(await page.locator('.figure b').allTextContents()).toEqual(['4', '1', '2', '4', '1'])
  expect(await page.locator('.syncs b').allTextContents()).toEqual(['tool:pnpm', 'dependency:zod'])
  expect(await page.locator('.unread p').allTextContents()).toEqual(['gone No such folder.'])
  const icons = await page
    .locator('.legend [data-state]')
    .evaluateAll(marks => marks.map(mark => getComputedStyle(mark, '::before').maskImage))
  expect(new Set(icons).size).toBe(8)
})

test('search and filters narrow the matrix, and survive a reload', async () => {
  const page = await open(fleet)
  await page.getByLabel('Filter by repo').selectOption('api')
  expect(await subjectsOf(page)).toEqual(['pnpm', 'lint.sh', 'zod'])
  await page.getByLabel('Filter by severity').selectOption('error')
  expect(await subjectsOf(page)).toEqual(['pnpm', 'lint.sh'])
  await page.getByLabel('Filter by kind').selectOption('file')
  await page.reload()
  expect(page.url()).toMatch(/#repo=api&kind=file&severity=error$/)
  expect(await matrixOf(page)).toEqual([
    ['Subject', 'api'],
    ['lint.sh', 'edited: forked, error'],
  ])
  await page.getByRole('searchbox').fill('NODE 22')
  await page.getByText('Clear the filters').click()
  await page.getByRole('searchbox').fill('NODE 22')
  expect(await subjectsOf(page)).toEqual(['node'])
})

test('the keyboard reaches a cell, its details and the way back', async () => {
  const page = await open(fleet)
  await page.keyboard.press('/')
  for (let stop = 0; stop < 6; stop++) await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  const detail = page.getByLabel('Details')
  expect(await detail.getByRole('link').getAttribute('href')).toBe(
    `https://example.com/acme/api/blob/${sha('a')}/package.json#L3`,
  )
  expect(await detail.locator('.command code').textContent()).toBe('fleet-drift sync --subject tool:pnpm')
  for (const key of ['Escape', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  expect(await detail.locator('del, ins').allTextContents()).toEqual(['-a', '+b'])
  expect(await detail.locator('.command').count()).toBe(0)
  expect(page.url()).toMatch(/#subject=file%3Alint.sh&in=api$/)
})

test('a link opens a subject across the fleet, and an allowed cell gives its reason', async () => {
  const detail = (await open(fleet, { hash: '#subject=dependency:zod' })).getByLabel('Details')
  expect(await detail.locator('.card small').allTextContents()).toEqual([
    'behind, warning · 1 repo',
    'allowed · 1 repo',
  ])
  await detail.getByRole('button', { name: 'web' }).click()
  expect(await detail.textContent()).toContain('Waits for the rewrite.')
})

test("follows the system's theme until it is switched", async () => {
  const page = await open(fleet, { colorScheme: 'dark' })
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  expect(await background()).toBe('rgb(14, 17, 22)')
  await page.getByLabel('Switch between light and dark').click()
  expect(await background()).toBe('rgb(245, 246, 248)')
})

test('a check opens on its findings, a part at a time', async () => {
  const page = await open(check(Array.from({ length: 130 }, (_, line) => finding({ line }))))
  expect(await page.locator('.row').count()).toBe(100)
  await page.getByText('Show more (30 left)').click()
  expect(await page.locator('.row').count()).toBe(130)
})

test('a subject is not called current when the fleet was not compared', async () => {
  const page = await open(audit([], { holdings: fleet.holdings }))
  expect(await page.locator('.content').textContent()).toBe('No findings.')
})

test.each([HOSTILE, '__proto__', '<!--<script>'])('%j stays text', async text => {
  const page = await open(check([findingOfText(text)], { repos: [repo(text, { webUrl: 'javascript:alert(1)' })] }))
  await page.getByRole('button', { name: 'Matrix' }).click()
  await page.getByRole('gridcell').click()
  expect(await page.getByLabel('Details').getByRole('heading').textContent()).toContain(text.slice(0, 30))
  expect(await page.locator('img, a').count()).toBe(0)
  expect(await page.locator('main').textContent()).not.toContain('\u202e')
})

test('with 1,000 repos only the cells in view are drawn, and the far corner can be reached', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `repo-${index}`)
  const subjects = Array.from({ length: 60 }, (_, index) => `tool:t${index + 10}`)
  const page = await open(
    audit(
      subjects.map(subject => finding({ subject, repo: 'repo-0' })),
      {
        repos: names.map(name => repo(name)),
        holdings: () => names.flatMap(name => subjects.map(subject => holding(name, subject, '10.4.1'))),
      },
    ),
  )
  await page.getByRole('grid').press('Control+End')
  expect(await page.getByRole('gridcell').count()).toBeLessThan(400)
  const corner = await page.locator('#active-cell').boundingBox()
  await page.mouse.click(corner.x + 10, corner.y + 10)
  expect(page.url()).toMatch(/#subject=tool%3At69&in=repo-999$/)
})

test('a long command is stored once, and is whole where it can be copied', async () => {
  const longArguments = 'one two three'
  const command = subject => `fleet-drift sync ${longArguments} --subject ${subject}`
  const outcome = audit(
    ['tool:a', 'tool:b'].map(subject =>
      finding({ rule: 'fleet/behind', subject, fixable: true, fix: `Run \`${command(subject)}\`.` }),
    ),
  )
  expect(render(outcome, { ...options, longArguments }).split(longArguments)).toHaveLength(2)
  const page = await open(outcome, { longArguments })
  await page
    .getByRole('gridcell', { name: /behind/i })
    .first()
    .click()
  expect(await page.locator('.command code').first().textContent()).toBe(command('tool:a'))
})
