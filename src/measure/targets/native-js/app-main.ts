// The entry of the process that runs an app. Its first order is `open`; the rest name methods of AppSide.
import * as z from 'zod';
import { messageOf } from '../../../core/errors.js';
import type { ReplaySettings } from '../../../probe/native/replay.js';
import { AppSide } from './app-side.js';

const orderSchema = z.object({ method: z.string(), args: z.array(z.unknown()) });

let side: AppSide | undefined;

async function obey({ method, args }: z.infer<typeof orderSchema>): Promise<unknown> {
  if (side) return Reflect.apply(Reflect.get(side, method) as () => unknown, side, args);
  side = new AppSide(args[0] as ReplaySettings);
  return side.prepare();
}

process.on('message', (order) => {
  obey(orderSchema.parse(order)).then(
    (result) => process.send?.({ result: result ?? null }),
    (error: unknown) => process.send?.({ failure: messageOf(error) }),
  );
});
process.on('disconnect', () => process.exit());
// Yoga loads asynchronously, and an order sent before this point would be lost.
process.send?.({ result: null });
