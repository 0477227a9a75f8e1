import { setTimeout as sleep } from 'node:timers/promises';
import { fetch, type Dispatcher, type Response } from 'undici';
import * as z from 'zod';
import { MeasureError, messageOf } from '../../core/errors.js';
import { createProxyDispatcher } from './proxy.js';

const ANSWER_SECONDS = 30;
const MAX_TRIES = 3;
const MAX_WAIT_SECONDS = 120;
/** What GitHub asks for after a secondary rate limit that gives no time. It doubles with each try. */
const MIN_BACKOFF_SECONDS = 60;
const MAX_PAGES = 100;

/** GitHub answered, and said no. */
export class Refused extends MeasureError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** As much of GitHub's REST API as one comment needs. */
export class GitHubApi {
  private readonly dispatcher: Dispatcher;

  constructor(
    private readonly root: string,
    private readonly token: string,
    env: NodeJS.ProcessEnv,
    private readonly signal: AbortSignal,
  ) {
    this.dispatcher = createProxyDispatcher(root, env);
  }

  async call<T>(schema: z.ZodType<T>, method: string, path: string, body?: object): Promise<T> {
    return this.decode(schema, await this.send(method, this.root + path, body));
  }

  async list<T>(schema: z.ZodType<T>, path: string): Promise<T[]> {
    const items: T[] = [];
    let url: string | undefined = `${this.root}${path}?per_page=100`;
    for (let page = 0; url !== undefined; page++) {
      // The token goes with each request.
      if (page === MAX_PAGES || !url.startsWith(`${this.root}/`))
        throw new MeasureError(
          `The pagination of ${path} does not end, or leads away from ${this.root}. Check GITHUB_API_URL.`,
        );
      const response = await this.send('GET', url);
      items.push(...(await this.decode(z.array(schema), response)));
      url = /<([^>]+)>;\s*rel="next"/.exec(response.headers.get('link') ?? '')?.[1];
    }
    return items;
  }

  private async send(method: string, url: string, body?: object): Promise<Response> {
    const headers = {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${this.token}`,
      'content-type': 'application/json',
      'user-agent': 'cv-bench',
    };
    const request = { method, headers, body: body ? JSON.stringify(body) : null, dispatcher: this.dispatcher };
    for (let tries = 1; ; tries++) {
      const signal = AbortSignal.any([this.signal, AbortSignal.timeout(ANSWER_SECONDS * 1000)]);
      const response = await fetch(url, { ...request, signal }).catch((error: unknown) => {
        this.signal.throwIfAborted();
        const why = messageOf(error instanceof Error && error.cause ? error.cause : error).replaceAll(
          this.token,
          '***',
        );
        throw new MeasureError(
          `${this.root} did not respond (${why}). Check GITHUB_API_URL, the token, and the runner's https_proxy and no_proxy, or run the job again.`,
        );
      });
      if (response.ok) return response;
      const said = z.object({ message: z.string() }).safeParse(await response.json().catch(() => undefined)).data;
      const waitSeconds = waitAfter(response, said?.message ?? '', method, tries);
      if (waitSeconds === undefined || waitSeconds > MAX_WAIT_SECONDS || tries === MAX_TRIES) {
        const advice =
          waitSeconds !== undefined || response.status >= 500
            ? 'Run the job again later.'
            : 'The job needs a valid token with the permission `pull-requests: write`, and a conversation that is not locked.';
        const status = waitSeconds === undefined ? response.status : 429;
        throw new Refused(
          status,
          `GitHub answered ${response.status} (${said?.message.replaceAll(this.token, '***').slice(0, 300) ?? response.statusText}). ${advice}`,
        );
      }
      await sleep(waitSeconds * 1000, undefined, { signal: this.signal });
    }
  }

  private async decode<T>(schema: z.ZodType<T>, response: Response): Promise<T> {
    const answer = schema.safeParse(await response.json().catch(() => undefined));
    if (answer.success) return answer.data;
    throw new MeasureError(`${this.root} does not answer as GitHub's API does. Check GITHUB_API_URL.`);
  }
}

/** Undefined where another try cannot help, or could do a thing twice. */
function waitAfter({ status, headers }: Response, message: string, method: string, tries: number): number | undefined {
  if (status >= 500) return method === 'POST' ? undefined : 1;
  if (status !== 403 && status !== 429) return undefined;
  if (headers.has('retry-after')) return Number(headers.get('retry-after')) || 1;
  if (headers.get('x-ratelimit-remaining') === '0')
    return Math.max(1, Number(headers.get('x-ratelimit-reset')) - Date.now() / 1000);
  // Only its message tells a secondary limit's 403 from a missing permission. Older servers call it abuse detection.
  const isLimited = status === 429 || /rate limit|abuse detection/i.test(message);
  return isLimited ? MIN_BACKOFF_SECONDS * 2 ** (tries - 1) : undefined;
}
