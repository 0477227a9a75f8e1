import type { CorpusApp } from './app.js';
import { admin } from './apps/admin.js';
import { handbook } from './apps/handbook.js';
import { inbox } from './apps/inbox.js';
import { shop } from './apps/shop.js';

/** Nothing is fitted or tuned to these apps. Their labels come from `plain/label.ts`. */
export const HELD_OUT_APPS: CorpusApp[] = [shop, handbook, inbox, admin];
