export { audit, check } from './api.ts'

export async function main(args: string[]): Promise<void> {
  await (await import('./cli.ts')).main(args)
}
