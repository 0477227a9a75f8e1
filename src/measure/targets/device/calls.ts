import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import { within } from '../../../core/system/deadline.js';

const answerSchema = z.object({ id: z.number(), result: z.unknown().optional(), error: z.string().optional() });
type Answer = z.infer<typeof answerSchema>;

/** The other end is gone: the app has crashed or closed, or Detox has. */
export class Hangup extends MeasureError {}

/** The other end tried, and failed. The message is its own. */
export class Refusal extends MeasureError {}

/** Requests to another process, matched with their answers. Each has a deadline, since neither Detox nor an app does. */
export class Calls {
  private readonly waiting = new Map<number, (answer: Answer | Hangup) => void>();
  private lastId = 0;
  private hangup: Hangup | undefined;

  constructor(private readonly send: (request: object) => void) {}

  async call(request: object, seconds: number, late: string): Promise<unknown> {
    if (this.hangup) throw this.hangup;
    const id = ++this.lastId;
    const answered = new Promise<Answer | Hangup>((resolve) => this.waiting.set(id, resolve));
    this.send({ id, ...request });
    const answer = await within(seconds * 1000, answered, () => new MeasureError(late)).finally(() =>
      this.waiting.delete(id),
    );
    if (answer instanceof Hangup) throw answer;
    if (answer.error !== undefined) throw new Refusal(answer.error);
    return answer.result;
  }

  receive(message: unknown): void {
    const { data } = answerSchema.safeParse(message);
    if (data) this.waiting.get(data.id)?.(data);
  }

  end(hangup: Hangup): void {
    this.hangup ??= hangup;
    for (const settle of this.waiting.values()) settle(this.hangup);
  }
}
