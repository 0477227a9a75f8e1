// Stands in for adb. It knows the commands that Detox and cv-bench send, and fails on any other.
import { readFileSync } from 'node:fs';
import { dumpsys } from './dumpsys.js';
import { has, log, packages, read, remove, write } from './phone-state.js';

const phone = read('phone.json');
const args = process.argv.slice(2);
const [only, other] = Object.keys(phone.devices);
// Without a serial, adb takes the device if there is just one.
const serial = args[0] === '-s' ? args.splice(0, 2)[1] : !other && only;
log(args.join(' '));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** adb joins its arguments, and the device's shell splits them again. */
function wordsOf(line) {
  if (/[&;]/.test(line.replace(/'[^']*'/g, ''))) fail(`sh: an unquoted & or ; cuts this command short: ${line}`);
  return line.match(/(?:'[^']*'|"[^"]*"|\S)+/g).map((word) => word.replace(/'([^']*)'/g, '$1'));
}

const PROPERTIES = {
  'ro.product.manufacturer': 'Acme',
  'ro.product.model': 'Slab 2',
  'ro.build.version.release': '14',
  'ro.build.version.sdk': '34',
  'ro.product.cpu.abi': 'arm64-v8a',
};

async function shell([command, ...rest]) {
  const line = [command, ...rest].join(' ');
  if (command === 'getprop' && rest[0]) return PROPERTIES[rest[0]];
  if (command === 'getprop') return Object.entries(PROPERTIES).map(([name, value]) => `[${name}]: [${value}]`);
  if (command === 'dumpsys') return dumpsys(phone, rest);
  if (command === 'date') return rest[0] === '+%s' ? '1700000000' : '11-14 22:13:20.000';
  if (command === 'logcat') return ['--------- beginning of crash', read('crash') ?? ''];
  if (command === 'ps') return `u0_a1 4242 1 0 0 0 0 S ${packages().find(({ bundle }) => bundle)?.name}`;
  if (command === 'input')
    return write(`key-${process.hrtime.bigint()}`, rest[0] === 'text' ? rest[1].replace('%s', ' ') : '\n');
  if (line.startsWith('am force-stop')) return remove('running');
  if (line.startsWith('am instrument')) return (await import('./instrumentation.js')).instrument(rest);
  if (line !== 'pm list instrumentation') fail(`sh: ${line}: not known to the stand-in`);
  const tests = packages().filter(({ target }) => target);
  return tests.map(
    ({ name, target }) => `instrumentation:${name}/androidx.test.runner.AndroidJUnitRunner (target=${target})`,
  );
}

function answer([command, ...rest]) {
  if (command === 'devices') {
    const rows = Object.entries(phone.devices).map(
      ([id, state]) => `${id}\t${state}${rest[0] ? ' transport_id:1' : ''}`,
    );
    return ['List of devices attached', ...rows];
  }
  if (phone.devices[serial] !== 'device') fail(`adb: device '${serial}' not found`);
  if (command === 'shell') return shell(wordsOf(rest.join(' ')));
  if (command === 'reverse') return rest[0] === '--remove' ? remove(reversal(rest[1])) : write(reversal(rest[0]), true);
  if (command === 'uninstall') return has(`package-${rest[0]}`) ? remove(`package-${rest[0]}`) : fail('Failure');
  if (command !== 'install') fail(`adb: unknown command ${command}`);
  const apk = JSON.parse(readFileSync(rest.at(-1), 'utf8'));
  if (apk.refused) fail(`adb: failed to install ${rest.at(-1)}: Failure [${apk.refused}]`);
  write(`package-${apk.name}`, apk);
  return 'Success';
}

const reversal = (address) => `reverse-${address.replace('tcp:', '')}`;

console.log([(await answer(args)) ?? []].flat().join('\n'));
