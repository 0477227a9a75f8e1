import { Option, type Command } from 'commander';
import type { Add } from './add.js';

const withBrowser = (command: Command): Command =>
  command
    .option('--browser <path>', 'the browser to launch (default: CHROME_PATH, or one that is found)')
    .option('--browser-endpoint <url>', 'use a browser that is already running');

export function addProject(add: Add): void {
  withBrowser(add('init', 'set up the app in this folder', async () => (await import('../commands/init.js')).init))
    .addOption(new Option('--ci <service>', 'also write a CI job').choices(['github', 'gitlab']))
    .option('--no-build', 'do not build and open the app to find what scrolls');

  withBrowser(
    add(
      'doctor [scenarios...]',
      'check the browser, the build and this machine',
      async () => (await import('../commands/doctor.js')).doctor,
    ),
  );

  add('list', 'show the scenarios', async () => (await import('../commands/list.js')).list);
}
