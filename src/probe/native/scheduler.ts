import type { HostOwner } from './owner.js';

type Callback = (expired: boolean) => unknown;

interface Task {
  priority: number;
  callback: Callback | undefined;
}

const [IMMEDIATE, USER_BLOCKING, NORMAL, LOW, IDLE] = [1, 2, 3, 4, 5];

/** `nativeRuntimeScheduler`. On a device React's scheduler is native, so its JavaScript one must not be counted. */
export function runtimeScheduler(owner: HostOwner): object {
  const tasks: Task[] = [];
  let current = NORMAL;

  function add(task: Task): Task {
    tasks.splice(tasks.findLastIndex(({ priority }) => priority <= task.priority) + 1, 0, task);
    owner.post(runNext);
    return task;
  }

  function runNext(): void {
    const task = tasks.shift();
    if (!task?.callback) return;
    current = task.priority;
    const rest = task.callback(task.priority === IMMEDIATE);
    current = NORMAL;
    if (typeof rest === 'function' && task.callback !== undefined) add(Object.assign(task, { callback: rest }));
  }

  return {
    unstable_ImmediatePriority: IMMEDIATE,
    unstable_UserBlockingPriority: USER_BLOCKING,
    unstable_NormalPriority: NORMAL,
    unstable_LowPriority: LOW,
    unstable_IdlePriority: IDLE,
    unstable_scheduleCallback: (priority: number, callback: Callback) => add({ priority, callback }),
    unstable_cancelCallback: (task: Task) => void (task.callback = undefined),
    unstable_getCurrentPriorityLevel: () => current,
    unstable_shouldYield: () => false,
    unstable_requestPaint: () => undefined,
    unstable_now: () => owner.now(),
  };
}
