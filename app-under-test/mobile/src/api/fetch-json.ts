import type { ZodType } from 'zod';

export async function fetchJson<Body>(url: string, schema: ZodType<Body>, signal: AbortSignal): Promise<Body> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
  return schema.parse(await response.json());
}
