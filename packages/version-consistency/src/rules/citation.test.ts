import { fixed } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { citation } from './citation.ts'

test.each(['github:Acme/gear', 'https://h.example/acme/gear.git'])(
  'a citation follows the tool from %s',
  async repository => {
    const files = {
      'external-tools.json': { tools: { gear: { version: '2.0.0', repository }, cog: { version: '3.0.0' } } },
      'port.ts': '// Upstream: acme/gear @ v1.0.0\n// Upstream: acme/cog @ 1.0.0\n',
    }
    expect(await fixed([citation], files)).toEqual({
      texts: { 'port.ts': files['port.ts'].replace('v1', 'v2') },
      left: [],
    })
  },
)
