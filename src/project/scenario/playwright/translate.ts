import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import type { StepInput } from '../../../core/scenario/steps.js';
import { viewportSchema } from '../schema.js';
import { arrangeSteps, Refusal, type LeftOut, type Translation } from '../translation.js';
import { Actions } from './actions.js';
import { waitsFor } from './assertions.js';
import type { Call, Trace } from './trace.js';

/** They only read, or what they do is on the tape, or a step does it by itself. */
const NEEDS_NO_STEP =
  /^(Route|Request|Response|APIRequestContext|Tracing|JSHandle)\.|\.(close|screenshot|title|content|textContent|innerText|innerHTML|inputValue|getAttribute|is[A-Z]\w+|query\w+|boundingBox|ariaSnapshot|resolveSelector|scrollIntoViewIfNeeded|bringToFront|waitForEventInfo|updateSubscription|setNetworkInterceptionPatterns|setWebSocketInterceptionPatterns|storageState|cookies)$/;
/** The scenario may do without these. Its replay will show. */
const MAY_BE_LEFT_OUT =
  /\.(expect\w*|waitFor\w+|evalOnSelector\w*|addCookies|clearCookies|grantPermissions|setExtraHTTPHeaders|clock\w+)$/;

/** Gives the call at fault where the test cannot be a scenario. */
export function translateTest({ calls, options }: Trace, folder: string): (Translation & { origin: string }) | LeftOut {
  const translator = new Translator(options.baseURL, new Actions(folder));
  for (const call of calls.filter(({ threw }) => !threw)) {
    try {
      translator.add(call);
    } catch (error) {
      if (error instanceof Refusal) return leftOut(call, error.message);
      throw error;
    }
  }
  const { start, steps, initScripts } = translator;
  if (!start) return { call: 'page.goto', place: undefined, why: 'the test opens no page' };
  const arranged = arrangeSteps(steps);
  if ('why' in arranged) return arranged;
  const path = start.href.slice(start.origin.length);
  const scenario = {
    ...(path !== '/' && { app: { path } }),
    viewport: translator.viewport ?? options.viewport ?? { width: 1280, height: 720 },
    ...(options.colorScheme === 'dark' && { colorScheme: 'dark' as const }),
    ...(initScripts.length > 0 && { initScripts }),
    ...arranged,
  };
  return { origin: start.origin, scenario, leftOut: translator.leftOut };
}

function leftOut({ name, params, place }: Call, why: string): LeftOut {
  return { call: name.endsWith('.expect') ? `expect ${String(params.expression)}` : name, place, why };
}

class Translator {
  readonly steps: StepInput[] = [];
  readonly initScripts: string[] = [];
  readonly leftOut: LeftOut[] = [];
  start: URL | undefined;
  viewport: z.output<typeof viewportSchema> | undefined;
  private pages = 0;
  private marked: string | undefined;

  constructor(
    private readonly baseUrl: string | undefined,
    private readonly actions: Actions,
  ) {}

  add(call: Call): void {
    const steps = this.translate(call);
    if (!steps && !MAY_BE_LEFT_OUT.test(call.name)) throw new Refusal('no step does that');
    if (!steps) return this.leaveOut(call);
    const isInput = steps.some(({ expect, wait, evaluate }) => !(expect ?? wait ?? evaluate));
    if (isInput && call.step && call.step.id !== this.marked) this.steps.push({ mark: call.step.title });
    if (isInput) this.marked = call.step?.id;
    this.steps.push(...steps);
  }

  /** A line that a test passes many times is named once. */
  private leaveOut(call: Call): void {
    const left = leftOut(call, call.name.includes('expect') ? 'it is not a wait for an element' : 'no step does that');
    if (!this.leftOut.some((other) => isDeepStrictEqual(other, left))) this.leftOut.push(left);
  }

  private translate(call: Call): StepInput[] | undefined {
    const { name, params } = call;
    if (name === 'BrowserContext.newPage' && ++this.pages > 1) throw new Refusal('a scenario has one tab');
    if (name === 'BrowserContext.newPage' || NEEDS_NO_STEP.test(name)) return [];
    if (name === 'Frame.goto') return this.goTo(z.string().parse(params.url));
    if (name === 'Frame.expect') return waitsFor(params);
    if (name.endsWith('.addInitScript')) this.initScripts.push(z.string().parse(params.source));
    else if (name === 'Page.setViewportSize' && this.steps.length === 0)
      this.viewport = viewportSchema.safeParse(params.viewportSize).data;
    else return this.actions.translate(call);
    return [];
  }

  private goTo(address: string): StepInput[] {
    if (address === 'about:blank' && !this.start) return [];
    const url = URL.canParse(address, this.baseUrl) ? new URL(address, this.baseUrl) : undefined;
    if (!url?.protocol.startsWith('http') || url.origin !== (this.start ?? url).origin)
      throw new Refusal('it leaves the app');
    const isFirst = !this.start;
    this.start ??= url;
    return isFirst ? [] : [{ navigate: { to: url.href.slice(url.origin.length), load: true } }];
  }
}
