import { APP_FLAGS, flag, numberBetween, SETUP_FLAGS } from '../flags.js';
import type { MenuItem } from './item.js';

export const PROJECT: MenuItem[] = [
  {
    usage: 'init',
    description: 'set up the app in this folder',
    flags: [
      flag('--ci <service>', 'also write CI jobs: the gate, and the history of the main branch').choices([
        'github',
        'gitlab',
      ]),
      flag('--comment', "have GitHub's job keep one comment on the pull request"),
      flag('--no-build', 'do not build and open the app to find what scrolls'),
      ...SETUP_FLAGS,
    ],
    load: async () => (await import('../commands/init.js')).init,
  },
  {
    usage: 'convert <paths...>',
    description: "make scenarios of Playwright's traces or Maestro's flows",
    flags: [
      flag('--out <folder>', 'where to write them').default('cv-bench'),
      flag('--storage-state <file>', 'the saved login that the tests began with'),
      ...APP_FLAGS,
    ],
    load: async () => (await import('../commands/convert.js')).convert,
  },
  {
    usage: 'explore [scenario]',
    description: 'find the way to the changed code, or to the main screens, and write scenarios',
    flags: [
      flag('--base <side>', 'look for the lines that differ from this side, and that no scenario runs'),
      flag('--out <folder>', 'where to write them').default('cv-bench'),
      flag('--seconds <n>', 'how long to look, once the app is built', numberBetween(5, 86_400)).default(90),
      flag('--seed <n>', 'another seed tries things in another order', numberBetween(1, 2 ** 31)).default(1),
      ...SETUP_FLAGS,
    ],
    load: async () => (await import('../commands/explore.js')).explore,
  },
  {
    usage: 'doctor [scenarios...]',
    description: 'check the build, the scenarios and this machine',
    flags: SETUP_FLAGS,
    load: async () => (await import('../commands/doctor.js')).doctor,
  },
  {
    usage: 'record <scenario>',
    description: "capture an app's real traffic to a tape",
    flags: [
      flag('--out <file>', "the tape to write (default: the scenario's, or <name>.tape.json beside it)"),
      ...SETUP_FLAGS,
    ],
    load: async () => (await import('../commands/record.js')).record,
  },
  {
    usage: 'tape <har>',
    description: "make a tape of a browser's HAR file",
    flags: [
      flag('--out <file>', 'the tape to write (default: <name>.tape.json beside the file)'),
      flag('--origin <url>', "the app's origin (default: that of the first page in the file)"),
    ],
    load: async () => (await import('../commands/tape.js')).tape,
  },
  { usage: 'list', description: 'show the scenarios', load: async () => (await import('../commands/list.js')).list },
];
