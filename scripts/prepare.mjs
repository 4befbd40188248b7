// Builds the package when it is packed, or installed from git. It is plain JavaScript: nothing is installed yet.
import { execSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

// `npm pack` prints the tarball's name on standard output, and scripts read it there.
const stdio = ['ignore', 2, 2]

if (process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  execSync('turbo run bundle --output-logs=errors-only', { stdio })
} else {
  // npm cannot install this workspace. pnpm does, and then runs this script again.
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'))
  // Flags of the outer npm, such as --global, --omit or --dry-run, are not meant for the build.
  const inherited =
    /^npm_config_(?:global|prefix|local_prefix|omit|production|dry_run|json|force|package|call|user_agent)$|^NODE_ENV$/i
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
  const pnpm = `npx --yes ${packageManager}`
  execSync(`${pnpm} install --frozen-lockfile --config.confirmModulesPurge=false`, { stdio, env })
  execSync(`${pnpm} run build`, { stdio, env })
}
