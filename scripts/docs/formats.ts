import { readers } from '../../packages/ecosystems/src/index.ts'

const TABLE = /(<!-- Generated from the readers.*\n)[^]*(\n<!-- End of the generated table)/

/** The formats page, with its table of readers made anew. */
export function formatsPage(page: string): string {
  const rows = readers.flatMap(({ files, reads }) => {
    const names = files
      .split(', ')
      .map(name => `\`${name}\``)
      .join(', ')
    return reads.map(([what, subject], index) => `| ${index === 0 ? `${names} ` : ''}| ${what} | \`${subject}\` |`)
  })
  const table = ['| Files | What is read | Subject |', '| --- | --- | --- |', ...rows].join('\n')
  return page.replace(TABLE, (_, opening: string, closing: string) => `${opening}\n${table}\n${closing}`)
}
