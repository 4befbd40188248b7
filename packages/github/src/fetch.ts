const PROXY = /^https?_proxy$/i

let proxied: Promise<typeof fetch> | undefined

/** `fetch`, through the proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose. Node's own passes them over. */
export async function fetchByProxy(url: string | URL, options?: RequestInit): Promise<Response> {
  if (!Object.entries(process.env).some(([name, value]) => PROXY.test(name) && value)) return fetch(url, options)
  proxied ??= import('undici').then(module => {
    // It is CommonJS, so all that it exports is under `default`, which its types do not say.
    const { EnvHttpProxyAgent, fetch: send } = module.default as unknown as typeof module
    const [httpProxy, httpsProxy] = ['http_proxy', 'https_proxy'].map(addressIn)
    const dispatcher = new EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false })
    return ((to: string, given: object) => send(to, { ...given, dispatcher })) as unknown as typeof fetch
  })
  return (await proxied)(url, options)
}

/** Git takes an address with no scheme too. */
function addressIn(name: string): string {
  const address = process.env[name] || process.env[name.toUpperCase()] || ''
  return address === '' || address.includes('://') ? address : `http://${address}`
}
