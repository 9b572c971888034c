// What index.ts exports, without the exports of pictures and most variations, which the page loads later.
export type { Scene } from './core/scene.ts';
export { readScenes } from './formats/read-scenes.ts';
export type { Entry, Problem, Reading } from './formats/reading.ts';
export { preset } from './gallery/presets.ts';
export { surprise } from './gallery/surprise.ts';
export type { EngineName } from './plan/engine.ts';
export { createViewer } from './viewer/live-viewer.ts';
export type { Viewer, ViewerOptions, ViewerStatus } from './viewer/viewer.ts';
