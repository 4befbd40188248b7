import type { Outcome } from '@fleet-drift/core'
import type { Renderer, RenderOptions } from './options.ts'

const renderers = {
  text: () => import('./text.ts'),
  json: () => import('./json.ts'),
  sarif: () => import('./sarif.ts'),
  github: () => import('./github.ts'),
  markdown: () => import('./markdown.ts'),
  html: () => import('./html/index.ts'),
} satisfies Record<string, () => Promise<{ render: Renderer }>>

export type Format = keyof typeof renderers

export const FORMATS = Object.keys(renderers) as Format[]

/** The whole report, with its final line end. */
export async function render(format: Format, outcome: Outcome, options: RenderOptions): Promise<string> {
  return (await renderers[format]()).render(outcome, options)
}
