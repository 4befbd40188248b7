import { lines, sha } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { finding, options } from '../test/outcomes.ts'
import { renderPins } from './pins.ts'

test('pins are listed by subject, and unread files after them', () => {
  const pins = [
    { subject: 'tool:node', value: '22', file: '.nvmrc', line: 1 },
    { subject: 'action:a/b', value: 'v1', commit: sha('1'), file: 'ci.yml', line: 6 },
    { subject: 'action:a/c', value: sha('2'), commit: sha('2'), file: 'ci.yml', line: 7, owner: 'generator' },
  ].map(pin => ({ role: 'pin', reach: 'product', owner: 'person', ...pin }))
  const findings = [finding({ rule: 'input/unreadable', message: 'It is broken.', fix: 'Mend it.' })]
  expect(renderPins({ schemaVersion: 1, pins, findings, unread: [] }, options)).toBe(
    lines(
      'action:a/b  v1 (111111111111)  ci.yml:6  pin  product  person',
      'action:a/c  222222222222       ci.yml:7  pin  product  generator',
      'tool:node   22                 .nvmrc:1  pin  product  person',
      '',
      'error  input/unreadable  package.json:3',
      '  It is broken.',
      '  Fix: Mend it.',
      '',
      '3 pins of 3 subjects; 1 file could not be read.',
    ),
  )
})
