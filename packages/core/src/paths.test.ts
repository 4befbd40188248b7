import { expect, test } from 'vitest'
import { isTestData } from './paths.ts'

test('test data is known in all its spellings, and nothing else is taken for it', () => {
  const data =
    'fixtures fixture __fixtures__ a/__testfixtures__ test-fixtures e2e_fixtures testdata test_data TestData __mocks__ __tests__ __tests__/data tests/unit/resources spec/samples'
  const others = 'data src/data tests fixtures-cli prefixtures contest/data resources'
  expect(`${data} ${others}`.split(' ').filter(folder => isTestData(`${folder}/.nvmrc`))).toEqual(data.split(' '))
})
