import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { expect, it, onTestFinished } from 'vitest';
import * as z from 'zod';
import { GitHubApi } from '../../src/project/ci/github-api.js';
import { githubStandIn } from './github-stand-in.js';

/** The API behind a proxy, which tunnels to nothing else. */
async function proxiedApi() {
  const { env } = await githubStandIn('b'.repeat(40));
  const api = new URL(env.GITHUB_API_URL);
  const tunnels: (string | undefined)[] = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(socket, connect(Number(api.port), '127.0.0.1'), socket, () => undefined);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  const ask = async (variables: NodeJS.ProcessEnv) =>
    new GitHubApi(api.href, 'personal', variables, new AbortController().signal).call(z.unknown(), 'GET', '/user');
  return { ask, tunnels, host: api.host, address: `127.0.0.1:${(proxy.address() as AddressInfo).port}` };
}

it.each<[string, (address: string) => NodeJS.ProcessEnv, boolean]>([
  ['http_proxy', (address) => ({ http_proxy: `http://${address}` }), true],
  ['HTTP_PROXY without a scheme', (address) => ({ HTTP_PROXY: address }), true],
  ['NO_PROXY for another host', (address) => ({ HTTP_PROXY: address, NO_PROXY: 'example.com' }), true],
  ['NO_PROXY for this host', (address) => ({ HTTP_PROXY: address, NO_PROXY: 'example.com,127.0.0.1' }), false],
  ["the other protocol's variable", (address) => ({ HTTPS_PROXY: address }), false],
])('follows %s', async (_, variables, isProxied) => {
  const { ask, tunnels, host, address } = await proxiedApi();
  expect(await ask(variables(address))).toMatchObject({ login: 'maintainer' });
  expect(tunnels).toEqual(isProxied ? [host] : []);
});

it('names a variable that is no URL, without its value', async () => {
  const { ask } = await proxiedApi();
  await expect(ask({ http_proxy: 'http://me:hunter2@[' })).rejects.toThrow(
    /^http_proxy is not a proxy's URL(?!.*hunter2)/,
  );
});
