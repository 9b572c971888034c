import { preview } from 'vite';
import build from './build.js';

/** Builds everything, and serves the page from a sub-path, as a static host might. */
export default async function setup(project) {
  build();
  const server = await preview({ base: '/some/folder/', preview: { host: '127.0.0.1', port: 0 } });
  project.provide('pageUrl', server.resolvedUrls.local[0]);
  return () => server.close();
}
