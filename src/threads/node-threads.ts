// In a file of its own, so that the package's public types never lead to Node's, which a user may not have.

/** Node's threads, reached without an import that a browser's bundler would trip over. */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
