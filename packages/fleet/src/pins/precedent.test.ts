import { codesOf, lines, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { audit } from '../../test/audit.ts'

const CI = '.github/workflows/ci.yml'
const use = (ref, inputs = '') => `- { uses: acme/sign${ref}, with: { ${inputs} } }`
const ci = (...steps) => ({ [CI]: workflow(...steps) })
const withToken = files => ({ [CI]: `permissions: { id-token: write }\n${files[CI]}` })
const module = (version, ...inputs) => ({
  'main.tf': lines(
    'module "a" {',
    'source = "acme/net/aws"',
    `version = "${version}"`,
    ...inputs.map(name => `${name} = 1`),
    '}',
  ),
})

test.each([
  ['the new major is used only at another path', [ci(use('@v1')), ci(use('/file@v2'))], true],
  [
    'every repo on it gives an input',
    [ci(use('@v1')), ci(use('@v2', 'keyless: true')), ci(use('@v2', 'keyless: true'))],
    true,
  ],
  ['every repo on it has a permission', [ci(use('@v1')), withToken(ci(use('@v2')))], true],
  [
    'a major in between has the input too',
    [ci(use('@v1')), ci(use('@v2', 'keyless: true')), ci(use('@v3', 'keyless: true'))],
    true,
  ],
  ['every user of a module’s major sets a variable', [module('1.0.0', 'name'), module('2.0.0', 'name', 'zone')], true],
  ['one repo on it does without', [ci(use('@v1')), ci(use('@v2', 'keyless: true')), ci(use('@v2'))], false],
  [
    'most uses of its one repo do without',
    [ci(use('@v1')), ci(use('@v2', 'keyless: true'), use('@v2'), use('@v2'))],
    false,
  ],
  [
    'a repo on the old major has the input too',
    [ci(use('@v1')), ci(use('@v1', 'keyless: true')), ci(use('@v2', 'keyless: true'))],
    false,
  ],
  ['the repo itself uses the new major', [ci(use('@v1'), use('@v2')), ci(use('@v2.1', 'keyless: true'))], false],
  ['the step is no major', [ci(use('@v1.0.0')), ci(use('@v1.2.0', 'keyless: true'))], false],
])('where %s, a move needs review: %#', async (_, repos, isDoubted) => {
  const { findings } = await audit(Object.fromEntries(repos.map((files, index) => [`r${index}`, files])))
  const finding = findings.find(({ repo }) => repo === 'r0')
  expect([finding.fixable, codesOf(finding).includes('no-precedent')]).toEqual([true, isDoubted])
})
