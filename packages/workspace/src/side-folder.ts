// The names of the folders that stand beside a product.
const ANYWHERE = 'examples?|demos?|samples?|playgrounds?|website|bench(?:marks?)?|e2e|tests?|stories|storybook'
const LAST = `${ANYWHERE}|docs|documentation|www|templates?|recipes|starters?|compat(?:ibility)?`
/** The whole name, or a word of it: `examples`, `example-vue`, `integration-tests`, `metro-example-host`. */
const SIDE_FOLDER = new RegExp(
  `^_*(?:integration|site|.+[-_.](?:example|demo)[-_.].+|(?:${ANYWHERE})[-_.].+|(?:.+[-_.])?(?:${LAST}))_*$`,
  'i',
)

export function isSideFolder(name: string): boolean {
  return SIDE_FOLDER.test(name)
}
