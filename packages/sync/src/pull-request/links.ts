// Where a reviewer can read about a step.
import { kindOf, thingOf, webUrlOf, type Step } from '@fleet-drift/core'
import type { PushRun } from '../run.ts'

export interface Links {
  /** The upstream's comparison of the two values, or its releases. */
  upstream?: [label: string, url: string]
  /** The line that the value comes from. */
  source?: string
  /** The page of one of the source's commits. */
  commit?: (id: string) => string
}

/** No character that could end a Markdown link. */
const SAFE_URL = /^https?:\/\/[\w.:-]+\/[\w.~%/@+=?#-]*$/
const REF = /^(?:v\d[\w.-]*|[0-9a-f]{7,64})$/

const PAGES: Record<string, (name: string) => string> = {
  dependency: name => `https://www.npmjs.com/package/${name}?activeTab=versions`,
  go: name => `https://pkg.go.dev/${name}?tab=versions`,
  cargo: name => `https://crates.io/crates/${name}/versions`,
  pypi: name => `https://pypi.org/project/${name}/#history`,
  hook: name => `https://github.com/${name}/releases`,
}

const TOOLS = new Map(
  Object.entries({
    node: 'nodejs/node',
    npm: 'npm/cli',
    pnpm: 'pnpm/pnpm',
    yarn: 'yarnpkg/berry',
    bun: 'oven-sh/bun',
    deno: 'denoland/deno',
    rust: 'rust-lang/rust',
    uv: 'astral-sh/uv',
    terraform: 'hashicorp/terraform',
  }),
)

export function linksOf({ github, lineUrl }: Pick<PushRun, 'github' | 'lineUrl'>): (step: Step) => Links {
  return step => {
    const upstream = upstreamOf(step, github.host.serverUrl)
    const source = step.source?.at && lineUrl(step.source.repo, step.source.at)
    const home = source && SAFE_URL.test(source) ? /^(.*?)\/blob\//.exec(source)?.[1] : undefined
    return {
      commit: home === undefined ? undefined : id => `${home}/commit/${id}`,
      upstream: upstream && SAFE_URL.test(upstream[1]) ? upstream : undefined,
      source: source && SAFE_URL.test(source) ? source : undefined,
    }
  }
}

function upstreamOf({ subject, from, to, upstream }: Step, serverUrl: string): Links['upstream'] {
  const [kind, name] = [kindOf(subject), thingOf(subject)]
  if (kind === 'tool')
    return TOOLS.has(name) ? ['releases', `https://github.com/${TOOLS.get(name)}/releases`] : undefined
  if (Object.hasOwn(PAGES, kind)) return ['releases', PAGES[kind]!(name)]
  const home = upstream && (kind === 'action' ? `${serverUrl}/${upstream}` : webUrlOf(upstream))
  if (!home) return undefined
  if (![serverUrl, 'https://github.com'].some(server => home.startsWith(`${server}/`))) return ['upstream', home]
  // A bare version need not be how the tag is spelled.
  const isExact = from.length === 1 && [from[0]!, to].every(ref => REF.test(ref))
  return isExact ? ['compare', `${home}/compare/${from[0]}...${to}`] : ['releases', `${home}/releases`]
}
