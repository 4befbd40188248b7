import type { PageFinding } from '../data.ts'
import { count, h, paged, sentence } from './dom.ts'
import { findingMark, pathName, short } from './marks.ts'
import type { Model } from './model.ts'
import type { Update } from './query.ts'

const PAGE = 100

export function findingList({ data }: Model, findings: PageFinding[], update: Update): HTMLElement {
  const row = (finding: PageFinding): HTMLElement => {
    const { subject, repo, rule, file, line, saw, wanted, message } = finding
    return h(
      'button.row',
      { click: () => update({ subject, in: repo }) },
      findingMark(finding),
      h('span', {}, pathName(subject), h('small', {}, rule)),
      h(
        'span',
        {},
        h('span', {}, rule === 'fleet/behind' ? `${short(saw)} → ${short(wanted)}` : sentence(message)),
        h('small', {}, data.command === 'audit' && `${repo} · `, `${file}:${line}`),
      ),
    )
  }
  return h('div.list', {}, h('h2', {}, count(findings.length, 'finding')), paged(findings, PAGE, row))
}
