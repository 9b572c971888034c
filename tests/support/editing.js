// Runs the editor's commands with no page.
import '../../src/core/flame/variations/all.ts';
import { sceneAt } from '../../src/core/animation/moment.ts';
import { pictureOf } from '../../src/core/animation/picture.ts';
import { resolveView } from '../../src/core/camera.ts';
import { cloudOf } from '../../src/core/geometry.ts';
import { parseScene } from '../../src/core/schema/parse-scene.ts';
import { after } from '../../src/editor/editor.ts';
import { firstState } from '../../src/editor/state.ts';
import { preset } from '../../src/gallery/presets.ts';

const FIGURE = cloudOf([
  [-2, -1],
  [2, 3],
]);

/** Frames every figure alike, since a survey for each command would make the runs slow and add nothing. */
export const framer = (scene) =>
  sceneAt(scene, scene.animation?.time, (view) => resolveView(view, () => FIGURE, { width: 4, height: 3 })).view;

export const stateOf = (scene) => firstState(parseScene(typeof scene === 'string' ? preset(scene) : scene));
export const run = (start, ...commands) =>
  commands.reduce((state, command) => after(state, command, framer), start.work ? start : stateOf(start));
export const pictureIn = ({ work }) => JSON.parse(JSON.stringify(pictureOf(work.scene, framer)));
export const keyframesIn = ({ work }) => work.scene.animation?.keyframes ?? [];
