import type { Outcome } from '@fleet-drift/core'

export interface RenderOptions {
  colour: boolean
  /** The terminal's columns. Absent for a file or a pipe. */
  width?: number
  /** Adds each rule's reason. */
  explain: boolean
  /** Shows only errors, in the formats that people read in a log. Data formats always hold everything. */
  quiet: boolean
  /** The product's version. */
  version: string
  /** Lists every warning, where text would fold a long list into counts. */
  allWarnings?: boolean
  /** The same for errors. `allWarnings` implies it. */
  allErrors?: boolean
  /** The arguments that name the fleet in each `sync` command, if they are too long to print more than once. */
  longArguments?: string
  /** For a check of a work tree: the command that makes every safe edit. */
  fixCommand?: string
  /** For a check in a workflow: the way from the workspace to the folder that was checked, ending in `/`. */
  pathPrefix?: string
  /** The most UTF-8 bytes that Markdown may take, and so also the most characters. */
  maxLength?: number
}

export type Renderer = (outcome: Outcome, options: RenderOptions) => string
