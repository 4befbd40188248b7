/** A comment or a literal: a stretch of source in which nothing else can start. */
export interface Region {
  /** It has no capturing group, and a bounded length. */
  open: RegExp
  /** What closes it, given what opened it. Absent when `open` matches the whole of it. */
  close?: (opener: string) => string
  comment?: true
  /** A backslash hides the next character. */
  escapes?: true
  /** The end of the line closes it too, so that one stray quote cannot hide the rest of a file. */
  oneLine?: true
  nests?: true
}

const lineComment = (open: RegExp): Region => ({ open, close: () => '\n', comment: true, oneLine: true })
const blockComment = (open: RegExp, close: string): Region => ({ open, close: () => close, comment: true })
const raw = (open: RegExp): Region => ({ open, close: opener => opener })
const escaped = (open: RegExp): Region => ({ ...raw(open), escapes: true })
const quoted = (open: RegExp): Region => ({ ...escaped(open), oneLine: true })

const SLASHES = lineComment(/\/\//)
const STARS = blockComment(/\/\*/, '*/')
const NESTED_STARS: Region = { ...STARS, nests: true }
const HASH = lineComment(/#/)
// Not the `#` of `$#` or of a URL.
const WORD_HASH = lineComment(/(?<!\S)#/)
const DASHES = lineComment(/--/)
const MARKUP = blockComment(/<!--/, '-->')
// Matched whole, because a lone apostrophe is a lifetime in Rust and a digit separator in C++.
const CHARACTER: Region = { open: /'(?:\\.[^'\n]{0,9}|[^'\\\n]{1,2})'/ }
const HEREDOC: Region = {
  open: /(?<!<)<<[-~<]? ?['"]?[A-Z][A-Z_\d]{1,40}\b['"]?/,
  close: opener => /\w+/.exec(opener)![0],
}
const CPP_RAW: Region = { open: /R"[^\s()\\"]{0,16}\(/, close: opener => `)${opener.slice(2, -1)}"` }
const HASHED_RAW: Region = { open: /\b[bc]?r#{0,255}"|#{1,8}"/, close: opener => `"${opener.replace(/[^#]/g, '')}` }

const FAMILIES: [extensions: string, regions: Region[]][] = [
  ['c h cc cpp cxx hh hpp hxx inc inl m mm cu', [SLASHES, STARS, CPP_RAW, quoted(/"/), CHARACTER]],
  ['rs', [SLASHES, NESTED_STARS, HASHED_RAW, escaped(/"/), CHARACTER]],
  ['go', [SLASHES, STARS, raw(/`/), quoted(/"/), CHARACTER]],
  ['java groovy gradle proto', [SLASHES, STARS, escaped(/"""|'''/), quoted(/["']/)]],
  ['kt kts scala', [SLASHES, NESTED_STARS, raw(/"""/), quoted(/"/), CHARACTER]],
  ['swift dart', [SLASHES, NESTED_STARS, escaped(/"""|'''/), HASHED_RAW, quoted(/["']/)]],
  ['cs', [SLASHES, STARS, raw(/"""/), { open: /@\$?"/, close: () => '"' }, quoted(/"/), CHARACTER]],
  ['zig', [SLASHES, { open: /\\\\/, close: () => '\n', oneLine: true }, quoted(/"/), CHARACTER]],
  ['php', [SLASHES, STARS, HASH, HEREDOC, quoted(/["']/)]],
  ['py pyi bzl gyp gypi toml ex exs jl', [HASH, escaped(/"""|'''/), quoted(/["']/)]],
  ['sh bash zsh rb pl', [WORD_HASH, HEREDOC, { open: /\\./ }, quoted(/["']/)]],
  ['yml yaml mk cmake r ps1', [WORD_HASH, quoted(/(?<!\w)["']/)]],
  ['sql', [DASHES, STARS, raw(/["']/)]],
  ['lua', [blockComment(/--\[\[/, ']]'), DASHES, { open: /\[\[/, close: () => ']]' }, quoted(/["']/)]],
  ['hs elm', [DASHES, { ...blockComment(/\{-/, '-}'), nests: true }, quoted(/"/), CHARACTER]],
  ['ml mli', [{ ...blockComment(/\(\*/, '*)'), nests: true }, escaped(/"/), CHARACTER]],
  ['html xml svg', [MARKUP]],
  ['md mdx markdown rst txt adoc', [MARKUP, raw(/```|~~~/), { ...raw(/`/), oneLine: true }]],
]

const ANY_LANGUAGE = [SLASHES, STARS, MARKUP, lineComment(/(?<!\S)(?:#|--|;|%)/), quoted(/"/), CHARACTER]

const BY_EXTENSION = new Map(
  FAMILIES.flatMap(([extensions, regions]) => extensions.split(' ').map(name => [name, regions] as const)),
)

/** Where two can start at one place, the earlier wins. */
export function regionsOf(extension: string): readonly Region[] {
  return BY_EXTENSION.get(extension) ?? ANY_LANGUAGE
}
