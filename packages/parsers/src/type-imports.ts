// TypeScript drops an import whose names stand only in types, with or without the word `type`. Telling that takes a
// whole parse, so it is asked only of a file that would get an error.
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { Parser, type AnyNode, type Program } from 'acorn'

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'implements',
])
const TYPE_DECLARATIONS = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration'])

/** The lines of the specifiers of such imports. None if the text does not parse, so that all count as values. */
export function typeImportLines(text: string, jsx: boolean): Set<number> {
  const [asValue, asType] = [new Set<string>(), new Set<string>()]
  const collect = (node: unknown, inType: boolean): void => {
    if (typeof node !== 'object' || node === null) return
    const { type = '', name, computed } = node as { type?: string; name?: unknown; computed?: boolean }
    if (type === 'ImportDeclaration') return
    if (typeof name === 'string') (inType ? asType : asValue).add(name)
    for (const [key, child] of Object.entries(node)) {
      const isLabel = (key === 'key' || key === 'property') && !computed
      if (!isLabel && key !== 'loc') collect(child, inType || TYPE_KEYS.has(key) || TYPE_DECLARATIONS.has(type))
    }
  }
  const linesOf = (node: AnyNode): number[] => {
    if (node.type !== 'ImportDeclaration') return []
    const names = node.specifiers.map(({ local }) => local.name)
    return names.some(name => asType.has(name)) && !names.some(name => asValue.has(name))
      ? [node.source.loc!.start.line]
      : []
  }
  try {
    const options = { ecmaVersion: 'latest', sourceType: 'module', locations: true } as const
    const program: Program = Parser.extend(tsPlugin({ jsx })).parse(text, options)
    collect(program, false)
    return new Set(program.body.flatMap(linesOf))
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return new Set()
    throw error
  }
}
