// How long the everyday commands take on built apps, and what load the default run really applies.
import { scratch } from '../test/support/cli.js';
import { timedCli } from './support/timed-cli.js';

const COMMANDS = [
  'run markets-scroll',
  'run markets-scroll --variant unthrottled --pass live',
  'gate markets-scroll --base variant:default --pass count',
  'gate markets-scroll --base variant:default --head variant:inline-props --pass count',
  'gate markets-scroll --base variant:default --head variant:inline-props',
];

const folder = scratch();
await timedCli(folder.path, ['run', 'markets-scroll', '--pass', 'count']);
for (const command of COMMANDS) {
  const { seconds, runs } = await timedCli(folder.path, command.split(' '));
  const rates = ['ticks-per-second', 'server-flush-rate', 'client-message-rate', 'commit-rate'].flatMap((id) => {
    const metric = runs[0]?.metrics[id];
    return metric ? [`${id} ${metric.value.toFixed(2)}`] : [];
  });
  console.log([`${seconds.toFixed(1)} s: ${command}`, ...rates].join(', '));
}
folder.remove();
