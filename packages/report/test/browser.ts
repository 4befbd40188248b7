import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

/** A Chromium from `PATH`, else the Linux build that ships inside an npm package. */
export async function launchBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const installed = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap(folder => names.map(name => path.join(folder, name)))
    .find(file => fs.existsSync(file))
  const executablePath = installed ?? (await (await import('@sparticuz/chromium')).default.executablePath())
  return chromium.launch({ executablePath })
}
