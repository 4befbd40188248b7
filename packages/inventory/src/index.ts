export { inventoryOf, openRepo, takeInventory, type Inventory, type InventoryOptions } from './inventory.ts'
export { packed } from './packed.ts'
export { reopen, withFilesOf, type ListedRepo, type Reading } from './read-repo.ts'
export { readRepos } from './read-repos.ts'
