import { EnvHttpProxyAgent, type Dispatcher } from 'undici';
import { UsageError } from '../../core/errors.js';

/**
 * Sends requests for `url` through the proxy that a runner's variables name. As in the runner, lower case wins, and
 * `http_proxy` is not used for HTTPS: https://github.com/actions/runner/blob/main/docs/adrs/0263-proxy-support.md
 */
export function createProxyDispatcher(url: string, env: NodeJS.ProcessEnv): Dispatcher {
  const read = (name: string): string => env[name] || env[name.toUpperCase()] || '';
  const variable = /^https:/i.test(url) ? 'https_proxy' : 'http_proxy';
  const value = read(variable);
  const proxy = value === '' || value.includes('://') ? value : `http://${value}`;
  try {
    return new EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, noProxy: read('no_proxy') });
  } catch {
    // The value may hold a password, so it is not shown.
    throw new UsageError(`${variable} is not a proxy's URL. Set it to one such as http://proxy.example.com:8080.`);
  }
}
