import { element } from '../app/shell/dom.ts';
import { icon, iconButton } from '../app/shell/icons.ts';
import type { Scene } from '../core/scene.ts';
import type { LiveViewer } from '../viewer/live-viewer.ts';

const BUTTON_ZOOM = 2;
const HINT_MS = 1500;

/** The buttons in a figure's corner, and the hint for a reader who scrolls over it. */
export function addControls(box: HTMLElement, viewer: LiveViewer, given: () => Scene): void {
  const play = iconButton('play', 'Play', () => {
    if (viewer.status.isPlaying) return viewer.pause();
    if (viewer.scene.animation?.time === undefined && time !== undefined) reset();
    viewer.play();
  });
  play.classList.add('play');
  // Where keyframes move the framing, a zoom takes the picture off the timeline and stops it. This is how it was before.
  let [time, wasPlaying] = [viewer.scene.animation?.time, false];
  const reset = (): void => {
    const { animation } = given();
    const [moment, goesOn] = [time && Math.min(time, animation?.duration ?? 0), wasPlaying];
    viewer.setScene({ ...given(), animation: animation && { ...animation, time: moment } });
    if (goesOn) viewer.play();
  };
  const buttons = [
    iconButton('plus', 'Zoom in', () => viewer.navigator.zoom(BUTTON_ZOOM)),
    iconButton('minus', 'Zoom out', () => viewer.navigator.zoom(1 / BUTTON_ZOOM)),
    iconButton('fit', 'Reset the view', reset),
  ];
  const hint = element('p', { className: 'hint', ariaHidden: 'true' });
  box.append(hint, element('div', { className: 'controls' }, ...buttons, play));

  const update = (): void => {
    const label = viewer.status.isPlaying ? 'Pause' : 'Play';
    const { animation } = viewer.scene;
    if (!animation || animation.time !== undefined) [time, wasPlaying] = [animation?.time, viewer.playback.isPlaying];
    play.hidden = !animation;
    if (play.ariaLabel === label) return;
    play.ariaLabel = play.title = label;
    play.replaceChildren(icon(viewer.status.isPlaying ? 'pause' : 'play'));
  };
  viewer.on('scene', update);
  update();
  hintAtGestures(hint, viewer);
}

/** A reader who has zoomed one figure knows how. */
let hasZoomed = false;

function hintAtGestures(hint: HTMLElement, viewer: LiveViewer): void {
  let fading: Animation | undefined;
  const say = (text: string): void => {
    if (hasZoomed) return;
    hint.textContent = text;
    fading?.cancel();
    fading = hint.animate({ opacity: [1, 1, 1, 0] }, HINT_MS);
  };
  const key = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  viewer.root.addEventListener('wheel', () => say(`${key} + scroll to zoom`), { passive: true });
  viewer.root.addEventListener('touchmove', () => say('Pinch to zoom'), { passive: true });
  viewer.on('zoom', () => {
    hasZoomed = true;
    fading?.cancel();
  });
}
