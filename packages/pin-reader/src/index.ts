export { aliasPins } from './followers.ts'
export { generated, generatedMessage } from './guards/generated.ts'
export { readingGuards } from './classify.ts'
export { allPins, pinsOfEcosystem, pinsOfKind, pinsOfText, publishedBy, repoPins } from './pins.ts'
