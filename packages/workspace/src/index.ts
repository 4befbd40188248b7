export { readWorkspace, type Member } from './members.ts'
export { Packages, readPackages, splitSpecifier } from './packages.ts'
export { readSides, takingBack, type Sides } from './sides.ts'
export { allMembers, membersByFile, nestedWorkspaces } from './nested.ts'
