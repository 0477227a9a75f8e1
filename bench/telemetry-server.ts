// The process that bench/telemetry.ts loads and then kills: the intake as `cv-bench serve` mounts it.
import { z } from 'zod';
import { feedSettingsSchema } from '../server/feed-settings.js';
import { createFeed } from '../server/feed.js';
import { startServer } from '../server/http-server.js';
import { createTelemetryIntake } from '../server/telemetry/intake.js';
import { openDatabase } from '../src/store/database.js';
import { TelemetryStore } from '../src/store/telemetry.js';

const store = new TelemetryStore(openDatabase(z.string().parse(process.argv[2])));
const { handle } = createTelemetryIntake({ save: (samples) => store.save(samples) });
const source = createFeed(feedSettingsSchema.parse({}), { epochMs: Date.now() });
const server = await startServer({ source, handle });

process.on('disconnect', () => process.exit());
process.send?.(server.origin);
