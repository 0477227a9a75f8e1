// Loaded into a command with --import. As that exits, it writes its peak resident memory, in kB, to PEAK_MEMORY_FILE.
import { writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const file = process.env.PEAK_MEMORY_FILE;
// The command's own children are not the CLI.
delete process.env.PEAK_MEMORY_FILE;
if (file && isMainThread) process.on('exit', () => writeFileSync(file, String(process.resourceUsage().maxRSS)));
