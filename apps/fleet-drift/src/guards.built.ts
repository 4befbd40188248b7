// Every guard's description without its code, so that `explain` loads no checker.
import { compareText, configGuards, type Guard } from '@fleet-drift/core'
import { guards as fleetGuards } from '@fleet-drift/fleet'
import { pinGuards } from '@fleet-drift/judge'
import { unrefreshedLockfile } from '@fleet-drift/sync'
import { guards as versionGuards } from '@fleet-drift/version-consistency'

export const GUARDS: Guard[] = [...pinGuards, ...versionGuards, ...fleetGuards, ...configGuards, unrefreshedLockfile]
  .map(({ code, summary, verdict, softens, hint, example }) => ({ code, summary, verdict, softens, hint, example }))
  .sort((a, b) => compareText(a.code, b.code))
