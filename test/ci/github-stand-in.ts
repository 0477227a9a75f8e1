// The routes of GitHub's REST API that a comment needs, with its paging and its refusals.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const BOT = { login: 'github-actions[bot]', type: 'Bot' };
export const PERSON = { login: 'maintainer', type: 'User' };
/** By token: who it writes as. */
const TOKENS = { job: BOT, fork: BOT, personal: PERSON };
const NO_ACCESS = { message: 'Resource not accessible by integration' };

type Answer = [status: number, body?: unknown, headers?: Record<string, string>];

export async function githubStandIn(headSha: string) {
  const state = {
    headSha,
    comments: [] as { id: number; body: string; user: typeof BOT | null }[],
    requests: [] as string[],
    /** Answered in place of the next requests. */
    faults: [] as Answer[],
  };
  let lastId = 10_000;
  const shown = (comment: { id: number }) => ({ ...comment, html_url: `${url}/comment/${comment.id}` });

  function answer(method: string, { pathname, searchParams }: URL, token: string, body?: string): Answer {
    const user = TOKENS[token as keyof typeof TOKENS];
    if (!user) return [401, { message: 'Bad credentials' }];
    if (pathname === '/api/v3/user') return user === BOT ? [403, NO_ACCESS] : [200, user];
    // The links between pages name a repository by its number.
    const path = pathname.replace(/^\/api\/v3\/(repos\/acme\/shop|repositories\/1)/, '');
    if (path === '/pulls/7') return [200, { head: { sha: state.headSha } }];
    if (method !== 'GET' && token === 'fork') return [403, NO_ACCESS];
    if ((body?.length ?? 0) > 65_536) return [422, { message: 'Validation Failed' }];
    if (path === '/issues/7/comments' && method === 'POST') {
      state.comments.push({ id: ++lastId, body: body!, user });
      return [201, shown(state.comments.at(-1)!)];
    }
    if (path === '/issues/7/comments') {
      const [size, page] = [
        Math.min(Number(searchParams.get('per_page') ?? 30), 100),
        Number(searchParams.get('page') ?? 1),
      ];
      const link = (to: number, rel: string) =>
        `<${url}/repositories/1/issues/7/comments?per_page=${size}&page=${to}>; rel="${rel}"`;
      const links = [page > 1 && link(page - 1, 'prev'), page * size < state.comments.length && link(page + 1, 'next')];
      return [
        200,
        state.comments.slice((page - 1) * size, page * size).map(shown),
        { link: links.filter(Boolean).join(', ') },
      ];
    }
    const comment = state.comments.find(({ id }) => path === `/issues/comments/${id}`);
    if (!comment) return [404, { message: 'Not Found' }];
    if (method === 'PATCH') return [200, shown(Object.assign(comment, { body }))];
    state.comments.splice(state.comments.indexOf(comment), 1);
    return [204];
  }

  const server = createServer(async (request, response) => {
    const { method = '', headers } = request;
    state.requests.push(`${method} ${request.url}`);
    const sent = /POST|PATCH/.test(method) ? ((await json(request)) as { body: string }) : undefined;
    const token = headers.authorization?.replace('Bearer ', '') ?? '';
    const [status, body, more] = state.faults.shift() ?? answer(method, new URL(request.url!, url), token, sent?.body);
    response.writeHead(status, { 'content-type': 'application/json', ...more }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/v3`;
  onTestFinished(() => void server.close());
  return { state, env: { GITHUB_API_URL: url, GITHUB_REPOSITORY: 'acme/shop' } };
}

export function pullRequestEvent(base: string, head: string, from = 'acme/shop') {
  const end = (sha: string, ref: string, name: string) => ({ sha, ref, repo: { full_name: name } });
  return { pull_request: { number: 7, base: end(base, 'main', 'acme/shop'), head: end(head, 'feature', from) } };
}
