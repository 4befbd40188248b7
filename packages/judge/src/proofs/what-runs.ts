// Tells the text that runs from the text that is only read by people. It goes by names and comment marks, and parses nothing.
import { isOwn, isTest, nameOf } from '@fleet-drift/core'
import { ecosystems } from '@fleet-drift/ecosystems'

const PROSE =
  /\.(?:mdx?|mdc|markdown|rst|adoc|txt|html?)$|(?:^|\/)(?:licen[cs]e|copying|notice|authors|changelog)[^/.]*$/i
/** Its lines are patterns, which need match nothing. */
const PATTERN_LIST = /(?:ignore|attributes|^CODEOWNERS|^\.editorconfig)$/
const TOOLING_FOLDER = /(?:^|\/)(?:\.[^/]+|scripts?|tools?|ci|hack|hooks|bin|build|docker|deploy)\//
const SETTINGS_OR_SCRIPT =
  /\.(?:ya?ml|toml|ini|cfg|conf|env|properties|gradle|kts|sh|bash|zsh|ps1|bat|cmd|mk|tf|tfvars|hcl|nix|bazel|bzl|dockerfile)$|^\.?[^.]+$|^(?:Dockerfile|Containerfile|Makefile|\.env)\./i
const CODE_OR_DATA = /\.(?:[cm]?[jt]s|json[c5]?|py|rb|pl|xml)$/
const NOT_WRITTEN_HERE = /(?:^|\/)(?:vendor|third[-_]party|dist|\.yarn)\/|[.-]lock(?:\.\w+)?$|\.min\.\w+$/
const LOCKFILES = new Set(ecosystems.flatMap(({ lockfiles = [] }) => lockfiles.map(({ name }) => name)))

const COMMENT_LINE = /^\s*(?:#(?!!)|\/\/|\/\*|\*(?:\s|\/|$)|<!--|;|rem\s)/i
const COMMENT_AT_END = /\s(?:#|\/\/)\s.*$/
const LABEL =
  /^\s*(?:-\s+)?["']?(?:name|run-name|description|title|summary|message|notes?|reason|body|help)["']?\s*[:=]/i
const PRINTS = /^\s*(?:-\s+)?(?:run:\s*)?(?:@?echo|printf|print|throw|(?:console|logger|log|core)\.\w+)\b/
/** What is printed into a file, a pipe or a command's place does more than inform. */
const REDIRECTS = /[>|]|&&|\$\(/
/** A longer line was written by a program. */
const MAX_LINE = 500

export function isProse(path: string): boolean {
  return PROSE.test(path)
}

export function isPatternList(path: string): boolean {
  return PATTERN_LIST.test(nameOf(path))
}

/** Whether a file sets up, builds or deploys the project: a config or a script, and not the product's source or tests. */
export function isTooling(path: string): boolean {
  const name = nameOf(path)
  const isKind =
    SETTINGS_OR_SCRIPT.test(name) || (CODE_OR_DATA.test(name) && (name === path || TOOLING_FOLDER.test(path)))
  if (!isKind || isProse(path) || isPatternList(path) || LOCKFILES.has(name) || NOT_WRITTEN_HERE.test(path))
    return false
  return isOwn(path) && !(CODE_OR_DATA.test(name) && name !== path && isTest(path))
}

/** A line without its comment. It is empty if the whole line is a comment, a label or a message. */
export function runningPart(line: string): string {
  if (line.length > MAX_LINE || COMMENT_LINE.test(line) || LABEL.test(line)) return ''
  return PRINTS.test(line) && !REDIRECTS.test(line) ? '' : line.replace(COMMENT_AT_END, '')
}
