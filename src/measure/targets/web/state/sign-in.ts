import * as z from 'zod';
import { MeasureError } from '../../../../core/errors.js';
import { inputOf, needsAhead, needsOf } from '../../../../core/scenario/named-steps.js';
import { countSignInSteps } from '../../../../core/scenario/sign-in-steps.js';
import type { Step } from '../../../../core/scenario/steps.js';
import { storageStateSchema, withSecretsMasked } from '../../../../project/scenario/storage-state.js';
import { LiveDriver } from '../live/live-driver.js';
import { prepareLive } from '../live/live-page.js';
import { storageCall } from '../probe-source.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';

/** For the app to store its session, where no step says what follows the sign-in. */
const SETTLING_SECONDS = 0.3;

type InTab = <T>(work: (tab: Tab) => Promise<T>) => Promise<T>;

/**
 * The app as a user meets it who has signed in already, so that no iteration has to. It is the app as it was where a
 * fresh page with the saved cookies and storage does not get as far, and under a tape, which has no such visit.
 */
export async function signInOnce(app: ServedApp, inTab: InTab): Promise<ServedApp> {
  const { scenario } = app;
  const count = scenario.tape ? 0 : countSignInSteps(scenario.setup);
  const [signIn, setup] = [scenario.setup.slice(0, count), scenario.setup.slice(count)];
  const password = signIn
    .filter(({ type }) => type)
    .flatMap(needsOf)
    .at(-1)?.locator;
  if (!password) return app;
  const ahead = needsAhead([...setup, ...(scenario.ready ? [{ wait: scenario.ready }] : scenario.steps)]);
  const checks: Step[] = [...ahead.slice(0, 1), { locator: password, present: false }].map(({ locator, present }) => ({
    expect: { ...locator, absent: !present },
  }));
  const visit = async (tab: Tab, visited: ServedApp, steps: Step[]): Promise<void> => {
    const own = { ...visited, scenario: { ...scenario, setup: steps, ready: undefined } };
    await prepareLive(tab, own);
    await new LiveDriver(tab, own).launch();
  };
  const settling: Step = { wait: { seconds: SETTLING_SECONDS } };
  try {
    const signedIn = await inTab(async (tab): Promise<ServedApp> => {
      await visit(tab, app, [...signIn, ...checks, settling]);
      const { cookies } = await tab.guard(tab.cdp.send('Network.getAllCookies'));
      const own = await tab.evaluate(z.unknown(), storageCall('save'));
      const state = withSecretsMasked(storageStateSchema.parse({ cookies, origins: [own] }));
      return {
        ...app,
        state,
        signedInUrl: new URL(await tab.evaluate(z.string(), 'location.href')),
        scenario: { ...scenario, setup },
      };
    });
    await inTab((tab) =>
      visit(tab, signedIn, [...signIn.slice(signIn.findLastIndex(inputOf) + 1), settling, ...checks]),
    );
    return signedIn;
  } catch (error) {
    // If the sign-in itself is at fault, the first iteration says so.
    if (error instanceof MeasureError) return app;
    throw error;
  }
}
