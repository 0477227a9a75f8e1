import * as z from 'zod';
import type { StepInput } from '../../../core/scenario/steps.js';
import { CHARS_PER_SECOND, refuse } from '../translation.js';
import { locatorOf } from './selector.js';

const optionsSchema = z
  .object({
    text: z.coerce.string(),
    link: z.string(),
    key: z.string(),
    point: z.string(),
    repeat: z.coerce.number(),
    charactersToErase: z.coerce.number(),
    visible: z.unknown(),
    notVisible: z.unknown(),
    element: z.unknown(),
    from: z.unknown(),
    direction: z.string().toUpperCase(),
    start: z.string(),
    end: z.string(),
    timeout: z.coerce.number(),
  })
  .partial()
  .catch({});

/** As many as Maestro erases when it is not told. */
const ERASED = 50;
const SWIPE = { px: 400, seconds: 0.4 };
const SEARCH_SECONDS = 20;
/** By the way that the content is scrolled. A finger goes the other way. */
const WAYS: Partial<Record<string, { axis?: 'x'; sign: number }>> = {
  DOWN: { sign: 1 },
  UP: { sign: -1 },
  RIGHT: { axis: 'x', sign: 1 },
  LEFT: { axis: 'x', sign: -1 },
};
/** A replay needs the same text each time. */
const RANDOM: Partial<Record<string, string>> = {
  inputRandomText: 'example',
  inputRandomNumber: '12345678',
  inputRandomEmail: 'test@example.com',
  inputRandomPersonName: 'Test User',
};
const KEYS: Partial<Record<string, StepInput>> = {
  enter: typing('\n'),
  backspace: typing('\b'),
  back: { navigate: { back: true } },
};

function typing(text: string): StepInput {
  return { type: { focused: true, text, charsPerSecond: CHARS_PER_SECOND } };
}

function scrolling(direction = 'DOWN', turned = 1): { axis?: 'x'; pxPerSecond: number } {
  const { sign, ...axis } = WAYS[direction] ?? refuse(`"${direction}" is no direction`);
  return { ...axis, pxPerSecond: (turned * sign * SWIPE.px) / SWIPE.seconds };
}

function swipe({ from, start = '', end = '', ...options }: z.output<typeof optionsSchema>): StepInput {
  const [[x1 = 0, y1 = 0], [x2 = 0, y2 = 0]] = [start.split(',').map(parseFloat), end.split(',').map(parseFloat)];
  const byPoints = Math.abs(x2 - x1) > Math.abs(y2 - y1) ? (x2 > x1 ? 'RIGHT' : 'LEFT') : y2 > y1 ? 'DOWN' : 'UP';
  const way = scrolling(options.direction ?? byPoints, -1);
  const { seconds } = SWIPE;
  if (from === undefined) return { scroll: { ...way, seconds, optional: true } };
  return { drag: { ...locatorOf(from), by: { [way.axis ?? 'y']: (-way.pxPerSecond * seconds) / 2 }, seconds } };
}

/** The steps of a command that runs no others. Undefined for one that is not known. */
export function stepsOf(name: string, value: unknown): StepInput[] | undefined {
  const options = optionsSchema.parse(value);
  const plain = value === undefined || typeof value === 'object' ? undefined : String(value);
  switch (name) {
    case 'tapOn': {
      const [x = '', y = ''] = options.point?.split(',').map((each) => each.trim()) ?? [];
      const at = options.point && { at: x.endsWith('%') ? { x, y } : { x: Number(x), y: Number(y) } };
      return Array<StepInput>(Math.min(options.repeat ?? 1, 100)).fill({ tap: { ...locatorOf(value), ...at } });
    }
    case 'doubleTapOn':
      return [{ doubleTap: locatorOf(value) }];
    case 'longPressOn':
      return [{ drag: { ...locatorOf(value), by: {} } }];
    case 'assertVisible':
      return [{ expect: locatorOf(value) }];
    case 'assertNotVisible':
      return [{ expect: { ...locatorOf(value), absent: true } }];
    case 'extendedWaitUntil':
      return options.visible === undefined
        ? stepsOf('assertNotVisible', options.notVisible)
        : stepsOf('assertVisible', options.visible);
    case 'waitForAnimationToEnd':
      return [{ wait: { seconds: 0.5 } }];
    case 'inputText':
      return [plain ?? options.text].flatMap((text) => (text ? typing(text) : []));
    case 'eraseText':
      return [typing('\b'.repeat(Math.min(Number(plain ?? options.charactersToErase) || ERASED, 1000)))];
    case 'pressKey':
      return [KEYS[(plain ?? options.key ?? '').toLowerCase()] ?? refuse('a step cannot press that key')];
    case 'back':
      return [{ navigate: { back: true } }];
    case 'openLink':
      return [{ navigate: { to: plain ?? options.link ?? refuse('it has no link') } }];
    case 'scroll':
      return [swipe({ direction: 'UP' })];
    case 'swipe':
      return [swipe(options)];
    case 'scrollUntilVisible': {
      const seconds = options.timeout ? options.timeout / 1000 : SEARCH_SECONDS;
      return [{ scroll: { until: locatorOf(options.element), ...scrolling(options.direction), seconds } }];
    }
    default: {
      const text = Object.hasOwn(RANDOM, name) ? RANDOM[name] : undefined;
      return text === undefined ? undefined : [typing(text)];
    }
  }
}
