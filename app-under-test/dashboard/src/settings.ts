import * as z from 'zod/mini';

const query = new URLSearchParams(location.search);

export const settings = {
  telemetry: query.get('telemetry') === '1',
  flushHz: z.catch(z.number().check(z.gte(0)), 5).parse(Number.parseFloat(query.get('flushHz') ?? '')),
};
