const TOOL =
  /(?:^|[\s;&|("'`])(?:docker|podman|buildah|depot|g?make|p?npm|p?npx|yarn|bunx?|turbo|nx|node|tsx|ts-node|deno|python3?|ruby|perl|(?:ba|z)?sh|source|tsc|gcc|g\+\+|cc|c\+\+|clang|clang\+\+|rustc|submodule)(?:$|[\s;)"'`])/m
const PATH_AS_COMMAND =
  /(?:^|[;&|(]|\b(?:then|do|else))[ \t]{0,40}(?:\w{1,40}=\S{0,80} ){0,8}"?(?:\$|\.|[\w-]{1,80}\/)/m

/** A quick test that spares parsing the many scripts that cannot start a build. */
export function mayLaunch(script: string): boolean {
  return TOOL.test(script) || PATH_AS_COMMAND.test(script)
}
