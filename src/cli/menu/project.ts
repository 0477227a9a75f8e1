import type { Add } from './add.js';

export function addProject(add: Add): void {
  add('list', 'show the scenarios', async () => (await import('../commands/list.js')).list);
}
