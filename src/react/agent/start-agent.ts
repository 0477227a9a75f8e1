import { watchCommits } from './commits.js';
import { readInvitation } from './invitation.js';
import { launchArgument } from './launch-argument.js';
import { agentMethods, type Methods } from './methods.js';
import type { AgentRequest } from './protocol.js';
import type { FpsMonitor } from './recording.js';

/** Apps pass these in, because this package imports only React. */
interface AgentOptions {
  /** From `react-native`. */
  Linking: { getInitialURL(): Promise<string | null> };
  /** From `@shopify/flash-list/dist/benchmark/JSFPSMonitor`. The package's index would load the renderer too early. */
  JSFPSMonitor: new () => FpsMonitor;
}

/**
 * Lets cv-bench measure the app on a device. Call it in the first module that the app's entry imports, so that it runs
 * before React's renderer loads. Unless cv-bench launched the app, it undoes itself once the launch URL is known.
 */
export function startAgent({ Linking, JSFPSMonitor }: AgentOptions): void {
  if (typeof navigator === 'undefined' || navigator.product !== 'ReactNative') return;
  const commits = watchCommits();
  const given = launchArgument();
  // The app reads its settings from the link too.
  if (readInvitation(given)) Linking.getInitialURL = () => Promise.resolve(given);
  Linking.getInitialURL().then((url) => {
    const invitation = readInvitation(url);
    if (!invitation) return commits.stop();
    // Opened before the app's sockets are watched, so that it is neither counted nor rerouted.
    const socket = new WebSocket(invitation.agentUrl);
    const methods = agentMethods(invitation, commits, JSFPSMonitor);
    socket.onmessage = ({ data }) => void answer(socket, methods, JSON.parse(String(data)) as AgentRequest);
  }, commits.stop);
}

async function answer(socket: WebSocket, methods: Methods, { id, method, args }: AgentRequest): Promise<void> {
  try {
    socket.send(JSON.stringify({ id, result: (await methods[method]?.(...(args as never[]))) ?? null }));
  } catch (error) {
    socket.send(JSON.stringify({ id, error: error instanceof Error ? error.message : String(error) }));
  }
}
