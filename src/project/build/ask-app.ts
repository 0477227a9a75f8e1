import { once } from 'node:events';
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { isLoopback } from '../../core/input/loopback.js';

/** Asks as the browser does. `fetch` takes neither credentials in a URL nor a self-signed certificate. */
export async function askApp(url: URL, headers: Record<string, string>, timeoutMs: number): Promise<IncomingMessage> {
  const options = {
    headers,
    agent: false,
    // Nobody can stand between us and this machine, so a certificate proves nothing there.
    rejectUnauthorized: !isLoopback(url),
    signal: AbortSignal.timeout(timeoutMs),
  };
  const request = url.protocol === 'https:' ? getHttps(url, options) : getHttp(url, options);
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  request.on('error', () => undefined);
  return response;
}

/** Some servers compress whether or not they were asked to. */
export async function bodyOf(response: IncomingMessage): Promise<string> {
  const [bytes, encoding] = [await buffer(response), response.headers['content-encoding'] ?? 'identity'];
  return new TextDecoder().decode(
    encoding === 'identity' ? bytes : (encoding === 'br' ? brotliDecompressSync : unzipSync)(bytes),
  );
}
