import type { Nameable } from '@fleet-drift/pins'

const CALL = /(?:\bmake|\$\(MAKE\))((?: +[\w-]+)+)/g
const TARGETS = /^([\w%][\w%. -]*?)\s*::?(?!=)/gm

export const makeTargets: Nameable = {
  noun: 'make target',
  namedIn(lines) {
    const words = lines.flatMap(line => [...line.matchAll(CALL)].flatMap(([, rest]) => rest!.trim().split(/ +/)))
    return [...new Set(words)].map(name => ({ name, word: name }))
  },
  async offeredBy(repo) {
    const makefiles = repo.files.filter(path => /^(?:Makefile[^/]*|(?:[^/]+\/)?[^/]+\.mk)$/.test(path))
    const texts = await Promise.all(makefiles.map(file => repo.text(file)))
    return new Set(texts.flatMap((text = '') => [...text.matchAll(TARGETS)].flatMap(([, names]) => names!.split(/ +/))))
  },
}
