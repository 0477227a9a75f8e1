// `am instrument` on the stand-in phone: the app's real bundle on the headless host, and Detox's half inside the app.
import { existsSync, readFileSync } from 'node:fs';
import WebSocket from 'ws';
import { Realm } from '../../dist/src/measure/targets/native-js/realm.js';
import { has, log, packages, takeKeys, write } from './phone-state.js';
import { reachable, realTimeOwner } from './real-time-owner.js';

function crash(exception) {
  write('crash', `FATAL EXCEPTION: main\n${exception}`);
  console.log(`INSTRUMENTATION_STATUS: stack=${exception}\n\nINSTRUMENTATION_RESULT: shortMsg=Process crashed.`);
  process.exit(0);
}

/** Every call in one of Espresso's nested invocations, as its method's name and first argument. */
function callsIn(node, calls = new Map()) {
  if (typeof node !== 'object' || !node) return calls;
  if (node.method) calls.set(node.method, node.args?.[0]?.value ?? node.args?.[0]);
  for (const child of Object.values(node)) callsIn(child, calls);
  return calls;
}

function invoke(host, app, calls) {
  const locator = { testId: calls.get('matcherForTestId'), text: calls.get('matcherForText') };
  if (calls.has('click') && app.crashesOnTap) crash('java.lang.IllegalStateException: tapped');
  if (calls.has('click')) return host.tap(locator);
  if (calls.has('startActivityFromUrl')) host.openUrl(calls.get('startActivityFromUrl'));
  else if (calls.has('pressBack')) host.goBack();
  else return false;
  return true;
}

/** Linux lists a listener as its address and port in hexadecimal, with the state 0A. */
function logListener(port) {
  const tables = ['/proc/net/tcp', '/proc/net/tcp6'].filter(existsSync).map((file) => readFileSync(file, 'utf8'));
  const listener = new RegExp(`(\\w+):${Number(port).toString(16).padStart(4, '0')} 0+:0000 0A`, 'i');
  log(`Detox listens on ${listener.exec(tables.join(''))?.[1]}`);
}

export function instrument(words) {
  const setting = (name) => words[words.indexOf(name) + 1];
  const test = packages().find(({ name }) => words.at(-1).startsWith(`${name}/`));
  const app = packages().find(({ name }) => name === test.target);
  if (app.crashesOnLaunch) crash('java.lang.UnsatisfiedLinkError: libhermes.so');
  write('running', true);
  setInterval(() => has('running') || process.exit(0), 100);
  process.on('uncaughtException', (error) => crash(`com.facebook.react.common.JavascriptException: ${error.stack}`));
  process.on('unhandledRejection', () => undefined);

  const realm = new Realm();
  const launchUrl = app.ignoresLinks ? null : setting('detoxURLOverride');
  const settings = { platform: 'android', viewport: { width: 390, height: 844 }, colorScheme: 'light', launchUrl };
  const host = realm.host(settings, realTimeOwner(crash));
  realm.evaluate(readFileSync(app.bundle, 'utf8'));
  host.start();
  setInterval(() => takeKeys().forEach((key) => host.type(key)), 20);

  const server = reachable(setting('detoxServer'));
  logListener(server.port);
  const detox = new WebSocket(server);
  const send = (type, messageId, params = {}) => detox.send(JSON.stringify({ type, messageId, params }));
  detox.on('open', () => send('login', 0, { role: 'app', sessionId: setting('detoxSessionId') }));
  detox.on('message', (data) => {
    const { type, messageId, params } = JSON.parse(String(data));
    // With synchronisation on, Detox waits for an idle moment, and a streaming app has none.
    if (type === 'isReady' && setting('detoxEnableSynchronization') === '0') send('ready', messageId);
    if (type === 'cleanup') send('cleanupDone', messageId);
    if (type !== 'invoke' || app.ignoresInput) return;
    if (invoke(host, app, callsIn(params))) send('invokeResult', messageId);
    else send('testFailed', messageId, { details: 'No views in hierarchy found matching' });
  });
}
