/** Where the scripts are that `fleet.scripts` in the config names. */
export const SCRIPTS = { file: 'package.json', key: 'scripts' } as const
