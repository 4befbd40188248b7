import { UserError } from '@fleet-drift/core'

const PROXY = /^(?:https?|all)_proxy$/i

let proxied: Promise<typeof fetch> | undefined

/** `fetch`, through the proxy that `HTTPS_PROXY`, `HTTP_PROXY`, `ALL_PROXY` and `NO_PROXY` choose. Node's own passes them over. */
export async function fetchByProxy(url: string | URL, options?: RequestInit): Promise<Response> {
  if (!Object.entries(process.env).some(([name, value]) => PROXY.test(name) && value)) return fetch(url, options)
  proxied ??= import('undici').then(module => {
    // It is CommonJS, so all that it exports is under `default`, which its types do not say.
    const { EnvHttpProxyAgent, fetch: send } = module.default as unknown as typeof module
    const [httpProxy, httpsProxy] = ['http_proxy', 'https_proxy'].map(name => addressIn(name) || addressIn('all_proxy'))
    const dispatcher = new EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false })
    return ((to: string, given: object) => send(to, { ...given, dispatcher })) as unknown as typeof fetch
  })
  const response = await (
    await proxied
  )(url, options).catch((error: unknown) => {
    throw /\b407\b/.test(causesOf(error)) ? passwordWanted() : error
  })
  if (response.status === 407) throw passwordWanted()
  return response
}

function passwordWanted(): UserError {
  return new UserError(
    'The proxy asks for a password (407). Put it into the address in HTTPS_PROXY, as in http://user:password@proxy:8080.',
  )
}

function causesOf(error: unknown): string {
  return error instanceof Error ? `${error.message} ${causesOf(error.cause)}` : ''
}

/** Git takes an address with no scheme too. */
function addressIn(name: string): string {
  const address = process.env[name] || process.env[name.toUpperCase()] || ''
  return address === '' || address.includes('://') ? address : `http://${address}`
}
