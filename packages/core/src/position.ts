/** From `start` up to but not including `end`, in a file's decoded text. */
export interface Span {
  start: number
  end: number
}

/** A piece of a file, exactly as it is written there. */
export interface Field extends Span {
  text: string
  line: number
  /** It is a whole unquoted YAML scalar, so that `3.10` must gain quotes to stay `3.10`. */
  bare?: true
  /** The file spells it with escapes, so the span is only good for pointing at. */
  escaped?: true
  /** Its JSON key stands twice with this same value, so that editing one would part them. */
  repeated?: true
}

export interface Line extends Span {
  /** Without the line end. */
  text: string
  line: number
}

/** Returns a function from an offset to its line. The text is scanned only as far as it is asked about. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0]
  // A lone CR ends a line too. Standing in an LF for it moves no offset.
  const scanned = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text
  let next = scanned.indexOf('\n') + 1
  return offset => {
    for (; next > 0 && next <= offset; next = scanned.indexOf('\n', next) + 1) starts.push(next)
    if (offset >= starts[starts.length - 1]!) return starts.length
    let low = 0
    let high = starts.length
    while (high - low > 1) {
      const middle = (low + high) >>> 1
      if (starts[middle]! <= offset) low = middle
      else high = middle
    }
    return low + 1
  }
}

/** The lines of a text, whatever ends them. A final line end starts no further line. */
export function* eachLine(text: string): Generator<Line> {
  const lineEnd = /\r\n?|\n/g
  for (let start = 0, line = 1; start < text.length; line++) {
    const match = lineEnd.exec(text)
    const end = match ? match.index : text.length
    yield { text: text.slice(start, end), start, end, line }
    start = match ? lineEnd.lastIndex : text.length
  }
}

export function withLf(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', '\n') : text
}

/** Gives `text` the line ends that `model` starts with. */
export function withLineEndsOf(model: string, text: string): string {
  return model[model.indexOf('\n') - 1] === '\r' ? withLf(text).replaceAll('\n', '\r\n') : withLf(text)
}
