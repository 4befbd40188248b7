import { lines, sha, workflow } from '../../../test/support/files.ts'

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`

/** One small file of each format, with the number of pins that it holds when it stands alone. */
export const SAMPLES: [file: string, text: string, pins: number][] = [
  [
    'package.json',
    json({
      name: 'café',
      packageManager: 'pnpm@10.4.1',
      dependencies: { left: '^1.10.0' },
      sources: { z: { version: '1.3', url: 'https://h.example/a/z' } },
    }),
    3,
  ],
  ['pnpm-workspace.yaml', lines('# café', 'packages: [a/*]', 'catalog:', '  left: &v 1.10', "  '@s/right': *v"), 2],
  [
    'external-tools.json',
    json({
      tools: {
        zig: {
          description: 'café',
          version: '0.15.2',
          checksums: { linux: { asset: 'z.tgz', sha256: 'ab'.repeat(32) } },
        },
      },
    }),
    1,
  ],
  [
    '.github/workflows/ci.yml',
    workflow(
      '- name: café',
      `  uses: acme/act@${sha('1')} # v1.2.3`,
      '- run: |',
      '    echo hi',
      '- uses: "acme/other@v2"',
    ),
    2,
  ],
  ['Dockerfile', lines('# café', 'FROM \\', '  node:22-alpine', 'RUN <<EOF', 'true', 'EOF', 'FROM alpine:3.20'), 2],
  [
    '.gitmodules',
    lines('# zlib-1.3.1 (café)', '[submodule "z"]', '\tpath = zlib', '\turl = https://h.example/a/zlib'),
    1,
  ],
  [
    '.config/lockstep.json',
    json({
      upstreams: { z: { repo: 'https://h.example/a/z' } },
      rows: [{ kind: 'version-pin', upstream: 'z', pinned_sha: sha('1'), pinned_tag: 'v1.3' }],
    }),
    1,
  ],
  ['mise.toml', lines('# café', '[tools]', 'node = "22.3.0"'), 1],
  ['rust-toolchain.toml', lines('[toolchain]', 'channel = "1.83.0"'), 1],
  ['.tool-versions', lines('# café', 'nodejs 22.3.0', 'zig\t0.15.2'), 2],
  ['.nvmrc', lines('# café', 'v22.3.0'), 1],
  ['.python-version', lines('3.10'), 1],
  ['.bun-version', lines('1.2.0'), 1],
  ['.go-version', lines('1.22.1'), 1],
]
