// The HTML page's script uses this file too, so it imports nothing.

/** For each line of a diff that is an edit of another, the offsets between which the two differ. */
export function changedParts(lines: readonly string[]): Map<number, [start: number, end: number]> {
  const parts = new Map<number, [number, number]>()
  let removed: number[] = []
  let paired = 0
  lines.forEach((line, index) => {
    if (line[0] !== '+' && lines[index - 1]?.[0] !== '-') [removed, paired] = [[], 0]
    if (line[0] === '-') removed.push(index)
    const twin = line[0] === '+' ? removed[paired++] : undefined
    if (twin === undefined) return
    const old = lines[twin]!
    const shortest = Math.min(old.length, line.length)
    let [head, tail] = [1, 0]
    while (head < shortest && old[head] === line[head]) head++
    while (head + tail < shortest && old.at(-1 - tail) === line.at(-1 - tail)) tail++
    // Lines that have little in common replace each other, and no part of them stands out.
    if ((head - 1 + tail) * 3 < shortest) return
    parts.set(twin, [head, old.length - tail]).set(index, [head, line.length - tail])
  })
  return parts
}
