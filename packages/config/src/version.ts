/** The version of the format that this release writes. */
export const CONFIG_VERSION = 1
