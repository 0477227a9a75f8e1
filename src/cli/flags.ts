import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Pass } from '../run/run.js';

export function numberBetween(least: number, most: number, { whole = true } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

// Spelt out, because loading the schemas would double the time that --help takes.
const PASSES: Pass[] = ['live', 'count', 'cpu'];
const PLATFORMS = ['android', 'ios'];

function passList(text: string): Pass[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every((name) => PASSES.some((pass) => pass === name))) return PASSES.filter((pass) => names.includes(pass));
  throw new InvalidArgumentError(`Give some of ${PASSES.join(',')}.`);
}

/** The flags of every command that starts an app. */
export function withTargetFlags(command: Command): Command {
  return command
    .option('--target <target>', 'where the app runs: web, native-js, android or ios', 'web')
    .option('--browser <path>', 'the browser to launch (default: CHROME_PATH, or one that is found)')
    .option('--browser-endpoint <url>', 'use a browser that is already running')
    .addOption(new Option('--platform <name>', 'whose bundle native-js runs (default: android)').choices(PLATFORMS))
    .option('--configuration <name>', 'the Detox configuration, for android and ios')
    .option('--device <id>', 'the device to use, for android and ios');
}

export function withMeasureFlags(command: Command): Command {
  return withTargetFlags(command)
    .option('--pass <passes>', 'some of live,count,cpu', passList)
    .option('--iterations <n>', 'iterations of each pass', numberBetween(1, 1000));
}

/** The flags of every command that ends in a verdict. */
export function withResultFlags(command: Command): Command {
  return command
    .option('--strict', 'exit 4 when the verdict is inconclusive')
    .option('--out <file>', 'where to write the HTML report (default: in reports/)');
}
