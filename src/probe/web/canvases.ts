import type { BuiltInCounter } from '../count/built-in-counter.js';
import { fold, NO_DIGEST } from '../screen/digest.js';

const CONTEXTS = [
  'CanvasRenderingContext2D',
  'OffscreenCanvasRenderingContext2D',
  'WebGLRenderingContext',
  'WebGL2RenderingContext',
  'ImageBitmapRenderingContext',
  'Path2D',
];
const ONLY_ASKS = /^(get|is|create|check|measure|constructor$)/;
const MAX_SAMPLED_ITEMS = 256;
const MAX_LABELS = 200;

/** Stands for one label of a canvas, as a text node does for a text. */
export interface Label {
  canvas: HTMLCanvasElement;
}

interface Drawing {
  digest: number;
  labels: string[];
}

/** Counts the calls that draw on canvases, and keeps a digest of each one's picture, made from their arguments. */
export class Canvases {
  /** By canvas or path. A canvas begins a new drawing in each frame in which it is drawn on. */
  private readonly drawings = new WeakMap<object, Drawing>();
  private readonly inHand = new Set<object>();
  private readonly labelSlots = new WeakMap<object, Label[]>();

  constructor(private readonly counter: BuiltInCounter) {}

  watch(scope: object): void {
    const { counter } = this;
    for (const context of CONTEXTS) {
      const { prototype = {} } = Object(Reflect.get(scope, context)) as { prototype?: object };
      for (const [name, { value, set, ...rest }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (typeof value === 'function' && !ONLY_ASKS.test(name)) {
          counter.watch(prototype, name, (args, _, self) => {
            counter.add('canvas', 'a canvas', 1, 499);
            this.draw(self, name, args);
          });
        } else if (set && name.endsWith('Style')) {
          const apply = (target: typeof set, self: unknown, args: unknown[]): void => {
            Reflect.apply(target, self, args);
            this.draw(self, name, args);
          };
          Object.defineProperty(prototype, name, { ...rest, set: new Proxy(set, { apply }) });
        }
      }
    }
  }

  /** Whether any was drawn on since this was last asked. */
  takeDrawn(): boolean {
    const drawn = this.inHand.size > 0;
    this.inHand.clear();
    return drawn;
  }

  /** Its picture, and each of its labels: an axis can move on while the prices on it stand still. */
  *valuesOf(canvas: HTMLCanvasElement): Generator<[HTMLCanvasElement | Label, string]> {
    const drawing = this.drawings.get(canvas);
    if (!drawing) return;
    yield [canvas, String(drawing.digest)];
    const slots = this.labelSlots.get(canvas) ?? [];
    this.labelSlots.set(canvas, slots);
    for (const [index, text] of drawing.labels.entries()) yield [(slots[index] ??= { canvas }), text];
  }

  private draw(context: unknown, name: string, args: unknown[]): void {
    const { canvas } = context as { canvas?: object };
    const [isPath, surface] = [!canvas, canvas ?? (context as object)];
    const goesOn = isPath || this.inHand.has(surface);
    const drawing = (goesOn && this.drawings.get(surface)) || { digest: NO_DIGEST, labels: [] };
    this.drawings.set(surface, drawing);
    if (!isPath) this.inHand.add(surface);
    if (!goesOn) this.countPixels(context, surface as HTMLCanvasElement);
    if (name === 'drawImage') this.countImage(context as CanvasRenderingContext2D, args);
    drawing.digest = fold(drawing.digest, name);
    for (const argument of args) drawing.digest = fold(drawing.digest, this.textOf(argument));
    if (name === 'fillText' && drawing.labels.length < MAX_LABELS) drawing.labels.push(this.textOf(args[0]));
  }

  /** A 2D canvas is rasterised on the main thread once for each frame in which it is drawn on. */
  private countPixels(context: unknown, { width, height }: HTMLCanvasElement): void {
    if (String(context).endsWith('2D]')) this.counter.add('canvas-pixels', 'a canvas', width * height, 200_000);
  }

  /** Each pixel that a picture covers is blended, also where it is transparent. */
  private countImage(context: CanvasRenderingContext2D, [image, ...numbers]: unknown[]): void {
    const own = image as { width?: number; height?: number };
    const [width, height] = numbers.length > 2 ? numbers.slice(-2) : [own.width, own.height];
    const [{ a, b, c, d }, { canvas }] = [context.getTransform(), context];
    const covered = Math.abs(Number(width) * Number(height) * (a * d - b * c)) || 0;
    this.counter.add('canvas-pixels', 'a canvas', Math.round(Math.min(covered, canvas.width * canvas.height)), 200_000);
  }

  private textOf(argument: unknown): string {
    if (typeof argument !== 'object' || argument === null)
      return typeof argument === 'function' ? '' : String(argument);
    const data = argument instanceof ImageData ? argument.data : argument;
    if (!ArrayBuffer.isView(data)) return String(this.drawings.get(data)?.digest);
    const items = data as Float32Array;
    // Odd, so that it does not fall on one channel or coordinate only.
    const stride = Math.ceil(items.length / MAX_SAMPLED_ITEMS) | 1;
    let text = '';
    for (let index = items.length - 1; index >= 0; index -= stride) text += `${items[index]},`;
    return text;
  }
}
