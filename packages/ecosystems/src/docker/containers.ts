import { nameOf } from '@fleet-drift/core'
import {
  at,
  entriesAt,
  expectAt,
  expectKind,
  itemsAt,
  isNull,
  parseJsonc,
  parseYamlDocuments,
  type Node,
} from '@fleet-drift/parsers'
import type { Reader } from '@fleet-drift/pins'
import { imageAt } from './image.ts'

export const compose: Reader<Node[]> = {
  files: 'compose*.yaml, docker-compose*.yml',
  reads: [['the `image` of each service that is not built there', 'image:<name>']],
  examples: [
    {
      file: 'compose.yaml',
      text: '# café\nservices:\n  db:\n    image: "postgres:16.1-alpine"\n  app: { build: ., image: app:1 }\n',
      pins: 1,
    },
  ],
  advisory: true,
  matches: path =>
    path.includes('compose') &&
    /^(?:docker-)?compose(?:[.-][\w.-]+)?\.ya?ml$/.test(nameOf(path)) &&
    !path.startsWith('.github/workflows/'),
  syntax: parseYamlDocuments,
  read: documents =>
    documents
      .filter(root => !isNull(root))
      .flatMap(root => entriesAt(expectAt(expectKind(root, 'map', 'the file'), 'services', 'map')))
      .flatMap(([, service]) => (at(service, 'build') ? [] : imageAt(at(service, 'image')))),
}

export const devcontainer: Reader<Node> = {
  files: 'devcontainer.json, .devcontainer.json',
  reads: [['`image`', 'image:<name>']],
  examples: [{ file: '.devcontainer/devcontainer.json', text: '// café\n{ "image": "postgres:16" }\n', pins: 1 }],
  advisory: true,
  matches: path => path.endsWith('devcontainer.json') && /^\.?devcontainer\.json$/.test(nameOf(path)),
  syntax: parseJsonc,
  read: root => imageAt(at(root, 'image')),
}

export const gitlab: Reader<Node[]> = {
  files: '.gitlab-ci.yml',
  reads: [['`image` and `services`, at the top and in each job', 'image:<name>']],
  examples: [
    {
      file: '.gitlab-ci.yml',
      text: '# café\nimage: alpine:3.20\ntest:\n  services:\n    - name: postgres:16\n',
      pins: 2,
    },
  ],
  advisory: true,
  matches: path => path === '.gitlab-ci.yml',
  syntax: parseYamlDocuments,
  read: documents =>
    documents
      .flatMap(root => [root, ...entriesAt(root).flatMap(([key, job]) => (key === 'variables' ? [] : [job]))])
      .flatMap(holder => [at(holder, 'image'), ...itemsAt(holder, 'services')].flatMap(imageAt)),
}
