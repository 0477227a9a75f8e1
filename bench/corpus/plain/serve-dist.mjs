import { serve } from '../apps/site/http.mjs';

serve({});
