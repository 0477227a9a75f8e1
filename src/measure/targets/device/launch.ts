import type { Scope } from '../../../core/system/scope.js';
import { StepRunner } from '../steps/step-runner.js';
import { AgentLink } from './agent-link.js';
import { DetoxProcess } from './detox/detox-process.js';
import { startedSchema } from './detox/orders.js';
import { DeviceDriver } from './device-driver.js';
import { launchLink } from './links.js';
import type { StagedApp } from './staged-app.js';

/** Added to the scenario's timeout: the first start after an install is slow. */
const LAUNCH_SECONDS = 45;

export interface Installed {
  bundleId: string;
  detox: DetoxProcess;
  agent: AgentLink;
  ports: number[];
}

export interface Launched {
  driver: DeviceDriver;
  steps: StepRunner;
  development: boolean;
  startupMs: number | undefined;
}

/** Every iteration installs afresh, so that each starts with no data and two binaries can take turns. */
export async function install(app: StagedApp, scope: Scope): Promise<Installed> {
  const { device, binaries, scenario } = app;
  const agent = scope.own(await AgentLink.open(scenario.timeoutSeconds));
  const detox = scope.own(new DetoxProcess(app.project));
  await detox.configure(app.configuration);
  const order = { platform: device.platform, deviceId: device.id, binary: binaries.app, bundleId: app.bundleId };
  const { bundleId, serverPort } = startedSchema.parse(
    await detox.order({ type: 'start', ...order }, `acquire the device ${device.id}`, LAUNCH_SECONDS),
  );
  await device.install(binaries, bundleId);
  const ports = [Number(new URL(app.server.origin).port), agent.port];
  // Detox must have gone before the ports do, or it could still open one.
  scope.own({ close: () => detox.close().then(() => device.release(bundleId, [...ports, serverPort])) });
  return { bundleId, detox, agent, ports: [...ports, ...app.reversePorts] };
}

/** Starts the app and runs its setup, up to the ready element. */
export async function launch(app: StagedApp, { bundleId, detox, agent, ports }: Installed): Promise<Launched> {
  const { ready, setup, timeoutSeconds } = app.scenario;
  const driver = new DeviceDriver(app, agent, detox);
  const steps = new StepRunner(driver, timeoutSeconds);
  await app.server.order({ type: 'fresh', appOrigin: app.server.origin });

  const url = launchLink(app, agent);
  const launched = detox
    .order({ type: 'launch', url, ports }, `launch ${bundleId}`, LAUNCH_SECONDS + timeoutSeconds)
    .then(() => agent.requireArrival(app.link));
  // The ready element may well come before Detox says that the app is up, and start-up is timed by it.
  const timesStartup = ready !== undefined && setup.length === 0;
  const greeted = agent.greet().then(async (development) => {
    // An agent that would ignore these keys has no such method, and its answer is refused.
    if (/"(matches|testIdMatches|nth)":/.test(JSON.stringify([ready, setup, app.scenario.steps]))) await driver.has({});
    if (timesStartup) await steps.find(ready);
    return { development, startupMs: driver.lastFoundAtMs };
  });
  const [seen] = await Promise.all([greeted, agent.guard(launched)]);

  await steps.run(setup);
  if (ready && !timesStartup) await steps.find(ready);
  return { driver, steps, ...seen };
}
