// The manifests and lockfiles that are known by name, and have no reader. A report names them, so that a repo which
// is made of them does not pass as clean. A format leaves this list when it gets its ecosystem.

/** What each is, and the names that it has. */
const FORMATS: [what: string, names: RegExp][] = [
  [
    'Gradle',
    /^(?:(?:build|settings)\.gradle(?:\.kts)?|[\w.-]+\.versions\.toml|gradle-wrapper\.properties|gradle\.lockfile)$/,
  ],
  ['Maven', /^pom\.xml$/],
  ['sbt', /^build\.sbt$/],
  ['Clojure', /^(?:deps\.edn|project\.clj)$/],
  ['NuGet', /^(?:.+\.(?:cs|fs|vb)proj|Directory\.Packages\.props|packages\.(?:config|lock\.json)|dotnet-tools\.json)$/],
  ['Bundler', /^(?:Gemfile(?:\.lock)?|.+\.gemspec)$/],
  ['Helm', /^(?:Chart\.(?:yaml|lock)|helmfile\.ya?ml)$/],
  ['Kustomize', /^kustomization\.ya?ml$/],
  ['Composer', /^composer\.(?:json|lock)$/],
  ['Rush', /^rush\.json$/],
  ['Mix', /^mix\.(?:exs|lock)$/],
  ['Rebar', /^rebar\.(?:config|lock)$/],
  ['pub', /^pubspec\.(?:yaml|lock)$/],
  ['Swift', /^Package\.(?:swift|resolved)$/],
  ['CocoaPods', /^Podfile(?:\.lock)?$/],
  ['Bazel', /^(?:MODULE\.bazel|WORKSPACE(?:\.bazel)?)$/],
  ['Nix', /^flake\.(?:nix|lock)$/],
  ['Conan', /^conanfile\.(?:txt|py)$/],
  ['vcpkg', /^vcpkg\.json$/],
  ['Zig', /^build\.zig\.zon$/],
  ['Haskell', /^(?:.+\.cabal|stack\.yaml)$/],
  ['Deno', /^deno\.(?:jsonc?|lock)$/],
  ['Pipenv', /^Pipfile(?:\.lock)?$/],
  ['setuptools', /^setup\.py$/],
  ['conda', /^environment\.ya?ml$/],
  ["Bun's binary lockfile", /^bun\.lockb$/],
  ["Cargo's lockfile", /^Cargo\.lock$/],
  ["Python's lockfiles", /^(?:poetry|pdm|uv)\.lock$/],
]

const ANY = new RegExp(FORMATS.map(([, names]) => names.source).join('|'))

/** Why a file of this name is not read. Undefined if the name is not one of these. */
export function whyNoReader(name: string): string | undefined {
  return ANY.test(name) ? `there is no reader for ${FORMATS.find(([, names]) => names.test(name))![0]}` : undefined
}
