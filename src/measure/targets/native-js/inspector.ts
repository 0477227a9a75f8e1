import { Session } from 'node:inspector/promises';
import * as z from 'zod';

const locationSchema = z.object({ scriptId: z.string(), lineNumber: z.number(), columnNumber: z.number() });
const propertiesSchema = z.object({
  internalProperties: z.array(z.object({ name: z.string(), value: z.object({ value: z.unknown().optional() }) })),
});

export interface Definition {
  name: string;
  at: z.infer<typeof locationSchema> | undefined;
}

/** V8's inspector, for the process that it runs in. */
export function openInspector(): Session {
  const session = new Session();
  session.connect();
  return session;
}

/** Where each component is defined. A function cannot say so itself; only the inspector knows. */
export async function definitionsOf(inspector: Session, components: object[]): Promise<Definition[]> {
  const definitions: Definition[] = [];
  for (const component of components) {
    Object.assign(globalThis, { inspected: component });
    const { objectId = '' } = (await inspector.post('Runtime.evaluate', { expression: 'inspected' })).result;
    const properties = await inspector.post('Runtime.getProperties', { objectId, ownProperties: true });
    const internal = propertiesSchema.safeParse(properties).data?.internalProperties;
    const location = internal?.find(({ name }) => name === '[[FunctionLocation]]')?.value.value;
    const { displayName, name } = component as { displayName?: unknown; name?: unknown };
    definitions.push({ name: String(displayName ?? name ?? ''), at: locationSchema.safeParse(location).data });
  }
  return definitions;
}
