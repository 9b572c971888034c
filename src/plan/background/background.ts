import { type addVariations, KINDS, VARIATIONS } from '../../core/flame/table.ts';
import { nodeThreads } from '../../threads/node-threads.ts';
import { type Call, type Script, type TaskSet, TaskWorker } from '../../threads/task-worker.ts';

interface KnowsVariations {
  readonly addVariations: typeof addVariations;
}

/**
 * Calls tasks that work on systems in a worker of their own, which starts at the first call. They run on this thread
 * in Node, where nobody waits at a screen, and where a page may not start workers.
 */
export function inBackground<Tasks extends TaskSet<Tasks>>(
  script: () => Script,
  here: () => Promise<Tasks>,
): Call<Tasks> {
  let worker: TaskWorker<Tasks> | undefined;
  let variationsSent = 0;
  return async (method, ...args) => {
    if (!nodeThreads()) {
      worker ??= new TaskWorker('A worker', script());
      // The page loads most of the table later than its first picture, and so must a worker.
      if (variationsSent < VARIATIONS.size)
        (worker.call as Call<KnowsVariations>)('addVariations', KINDS).catch(() => {});
      variationsSent = VARIATIONS.size;
      try {
        return await worker.call(method, ...args);
      } catch (error) {
        if (!worker.failure) throw error;
      }
    }
    return Reflect.apply((await here())[method], undefined, args);
  };
}
