// What each JavaScript tool reads when it is started in a package.

export interface JsTool {
  does: 'compile' | 'test' | 'lint'
  /** It reads the first of these that exists. */
  configs: string[]
  /** With none in its folder, it looks in the folders above. */
  looksUp?: true
  /** A key of package.json that can stand for a config. */
  manifestKey?: string
  /** In `extends`, `x` may stand for the package `<prefix>-x`. */
  prefix?: string
  /** It reads what is imported for its types alone. */
  checksTypes?: true
  /** It leaves a `new URL` for the program to follow. */
  skipsUrls?: true
  /** Its tsconfig is its config, and a missing file is no guess. */
  needsTsconfig?: true
  /** The tool that its `lint` command starts. */
  lintsWith?: string
}

const scripts = (stem: string): string[] => ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map(end => `${stem}.${end}`)
const rc = (stem: string): string[] => [...scripts(stem), stem, `${stem}.json`, `${stem}.yaml`, `${stem}.yml`]
const compiler = (name: string, more?: Partial<JsTool>): JsTool => ({
  does: 'compile',
  configs: scripts(`${name}.config`),
  ...more,
})
const linter = (configs: string[], more?: Partial<JsTool>): JsTool => ({
  does: 'lint',
  configs,
  looksUp: true,
  ...more,
})
const TSC: JsTool = { does: 'compile', configs: [], checksTypes: true, skipsUrls: true }

export const JS_TOOLS: Record<string, JsTool> = {
  tsc: { ...TSC, needsTsconfig: true },
  tsgo: TSC,
  'vue-tsc': TSC,
  tsup: compiler('tsup', { checksTypes: true }),
  'tsup-node': compiler('tsup', { checksTypes: true }),
  tsdown: compiler('tsdown', { checksTypes: true }),
  unbuild: compiler('build', { checksTypes: true }),
  next: compiler('next', { checksTypes: true, lintsWith: 'eslint' }),
  esbuild: { does: 'compile', configs: [] },
  rollup: compiler('rollup'),
  rolldown: compiler('rolldown'),
  webpack: compiler('webpack'),
  rspack: compiler('rspack'),
  vite: compiler('vite'),
  nuxt: compiler('nuxt'),
  astro: compiler('astro'),
  swc: { does: 'compile', configs: ['.swcrc'] },
  babel: { does: 'compile', configs: [...rc('babel.config'), ...rc('.babelrc')] },

  vitest: { does: 'test', configs: [...scripts('vitest.config'), ...scripts('vite.config')] },
  jest: { does: 'test', configs: rc('jest.config'), manifestKey: 'jest' },
  mocha: { does: 'test', configs: rc('.mocharc'), looksUp: true },

  eslint: linter([...scripts('eslint.config'), ...rc('.eslintrc')], {
    manifestKey: 'eslintConfig',
    prefix: 'eslint-config',
  }),
  prettier: linter([...rc('.prettierrc'), ...scripts('prettier.config')], { manifestKey: 'prettier' }),
  stylelint: linter([...rc('.stylelintrc'), ...scripts('stylelint.config')], { manifestKey: 'stylelint' }),
  biome: linter(['biome.json', 'biome.jsonc']),
  oxlint: linter(['.oxlintrc.json', ...scripts('oxlint.config')]),
}
