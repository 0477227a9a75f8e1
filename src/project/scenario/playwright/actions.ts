import { relative, sep } from 'node:path';
import * as z from 'zod';
import { decode } from '../../../core/scenario/encoded-values.js';
import { KEY } from '../../../core/scenario/steps.js';
import type { StepInput } from '../../../core/scenario/steps.js';
import { CHARS_PER_SECOND, refuse } from '../translation.js';
import { locatorOf } from './assertions.js';
import type { Call } from './trace.js';

const pointSchema = z.object({ x: z.number(), y: z.number() });
const paramsSchema = z
  .object({
    selector: z.string(),
    source: z.string(),
    target: z.string(),
    value: z.string(),
    text: z.string(),
    key: z.string(),
    button: z.string(),
    clickCount: z.number(),
    modifiers: z.array(z.string()),
    position: pointSchema,
    trial: z.boolean(),
    state: z.string(),
    options: z.array(z.object({ valueOrLabel: z.string(), value: z.string(), label: z.string() }).partial()),
    localPaths: z.array(z.string()),
    waitTimeout: z.number(),
    timeout: z.number(),
    expression: z.string(),
    isFunction: z.boolean(),
    arg: z.object({ value: z.unknown(), handles: z.array(z.unknown()).default([]) }),
    ...pointSchema.shape,
    deltaX: z.number(),
    deltaY: z.number(),
  })
  .partial();
type Params = z.output<typeof paramsSchema>;

const PAGE = { selector: 'html' };

/** Turns a test's inputs into steps. It follows the mouse from one call to the next. */
export class Actions {
  private mouse = { x: 0, y: 0 };
  private pressedAt: { x: number; y: number } | undefined;

  /** `folder` is where the scenario goes. */
  constructor(private readonly folder: string) {}

  /** Undefined for a call that is no input. */
  translate({ name, params: given, gaveInput }: Call): StepInput[] | undefined {
    const params = paramsSchema.safeParse(given).data ?? {};
    const { selector = '', value = '', text = '', options = [], localPaths, state = 'visible' } = params;
    const element = locatorOf(selector);
    switch (name.replace(/^(Frame|Page)\./, '')) {
      case 'click':
      case 'tap':
        return params.trial ? [{ wait: element }] : [tap(element, params.position, params)];
      case 'dblclick':
        return [tap(element, params.position, { ...params, clickCount: 2 })];
      case 'check':
      case 'uncheck':
        return gaveInput ? [{ tap: element }] : [];
      case 'fill':
        if (value === '') return [{ press: { ...element, key: 'Control+a' } }, { press: { key: 'Backspace' } }];
        return [{ type: { ...element, text: value, replace: true, charsPerSecond: CHARS_PER_SECOND } }];
      case 'type':
        return [{ type: { ...element, text, charsPerSecond: CHARS_PER_SECOND } }];
      case 'keyboardType':
      case 'keyboardInsertText':
        return [...text].map((each) => ({ press: { key: keyOf(each), perSecond: CHARS_PER_SECOND } }));
      case 'press':
        return [{ press: { ...element, key: keyOf(params.key) } }];
      case 'keyboardPress':
        return [{ press: { key: keyOf(params.key) } }];
      case 'focus':
        return [{ focus: element }];
      case 'blur':
        return [{ focus: { ...element, leave: true } }];
      case 'selectOption': {
        const [{ valueOrLabel, value: byValue, label } = {}] = options;
        const option = options.length === 1 ? (valueOrLabel ?? byValue ?? label) : undefined;
        return [{ select: { ...element, option: option ?? refuse('it chooses by number, or several options') } }];
      }
      case 'hover':
        return [{ hover: { ...element, ...(params.position && { path: [params.position] }), seconds: 0.1 } }];
      case 'dragAndDrop':
        return [{ drag: { ...locatorOf(params.source ?? ''), onto: locatorOf(params.target ?? ''), seconds: 0.3 } }];
      case 'setInputFiles': {
        const files = localPaths?.map((path) => relative(this.folder, path).split(sep).join('/'));
        return [{ upload: { ...element, files: files ?? refuse('its files are not on disk') } }];
      }
      case 'waitForSelector':
        return state === 'attached'
          ? undefined
          : [{ expect: { ...element, ...(state !== 'visible' && { absent: true }) } }];
      case 'waitForTimeout':
        return [{ wait: { seconds: Math.max(1, params.waitTimeout ?? params.timeout ?? 0) / 1000 } }];
      case 'goBack':
        return [{ navigate: { back: true } }];
      case 'reload':
        return [{ navigate: { load: true } }];
      case 'evaluateExpression':
        return [{ evaluate: codeOf(params) }];
      default:
        return name.startsWith('Page.mouse') ? this.moveMouse(name.slice('Page.mouse'.length), params) : undefined;
    }
  }

  private moveMouse(action: string, params: Params): StepInput[] {
    const { x = this.mouse.x, y = this.mouse.y, deltaX = 0, deltaY = 0 } = params;
    const [at, from] = [(this.mouse = { x, y }), this.pressedAt];
    if (action === 'Click') return [tap(PAGE, at, params)];
    if (action === 'Wheel') return [{ wheel: { ...PAGE, at, by: { x: deltaX, y: deltaY }, seconds: 0.2 } }];
    if (action === 'Move') return from ? [] : [{ hover: { ...PAGE, path: [at], seconds: 0.05 } }];
    this.pressedAt = action === 'Down' ? at : undefined;
    return action === 'Up' && from
      ? [{ drag: { ...PAGE, at: from, by: { x: x - from.x, y: y - from.y }, seconds: 0.3 } }]
      : [];
  }
}

function tap(
  element: object,
  at: Params['position'],
  { button = 'left', modifiers = [], clickCount = 1 }: Params,
): StepInput {
  if (button !== 'left' || modifiers.length > 0) refuse('it uses another button, or holds a key');
  return { [clickCount > 1 ? 'doubleTap' : 'tap']: { ...element, ...(at && { at }) } };
}

function keyOf(given = ''): string {
  const key = given
    .replaceAll('ControlOrMeta', 'Control')
    .replace(/\bKey([A-Z])$/, (_, letter: string) => letter.toLowerCase())
    .replace(/\bDigit(\d)$/, '$1')
    .replace('\n', 'Enter');
  return KEY.test(key) ? key : refuse(`a step cannot press "${given}"`);
}

function codeOf({ expression = '', isFunction, arg }: Params): string {
  if (arg?.handles.length) refuse('it is given an element');
  return isFunction ? `(${expression})(${JSON.stringify(decode(arg?.value)) ?? ''})` : expression;
}
