import { once } from 'node:events';
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';

/** Nobody can stand between us and this machine, so a certificate proves nothing there. */
function isLoopback({ hostname }: URL): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Asks as the browser does. `fetch` takes neither credentials in a URL nor a self-signed certificate. */
export async function askApp(url: URL, headers: Record<string, string>, timeoutMs: number): Promise<IncomingMessage> {
  const options = {
    headers,
    agent: false,
    rejectUnauthorized: !isLoopback(url),
    signal: AbortSignal.timeout(timeoutMs),
  };
  const request = url.protocol === 'https:' ? getHttps(url, options) : getHttp(url, options);
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  request.on('error', () => undefined);
  return response;
}
