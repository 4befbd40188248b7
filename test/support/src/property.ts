/** How many cases a property test tries. `pnpm run test:long` multiplies it, by `FUZZ_SCALE`. */
export const fuzzRuns = (quick: number) => quick * Number(process.env.FUZZ_SCALE ?? 1)
