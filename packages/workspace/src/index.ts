export { readWorkspace, type Member } from './members.ts'
export { Packages, readPackages, splitSpecifier } from './packages.ts'
export { readSides, takingBack, type Sides } from './sides.ts'
export { allMembers, nestedWorkspaces } from './nested.ts'
