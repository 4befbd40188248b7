export { takeInventory, type Inventory, type InventoryOptions } from './inventory.ts'
export { packed } from './packed.ts'
export { reopen, type ListedRepo } from './read-repo.ts'
export { readRepos } from './read-repos.ts'
