import { SAME_TIME } from '../../core/animation/edit.ts';
import { clamp } from '../../core/numbers.ts';
import type { Animation, Keyframe } from '../../core/scene.ts';
import type { LiveViewer } from '../../viewer/live-viewer.ts';
import { element, followDrag } from '../shell/dom.ts';
import { iconButton } from '../shell/icons.ts';
import type { Animator } from './animator.ts';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];
/** An arrow key moves a keyframe by this many seconds. */
const NUDGE = 0.1;

export function mountTimeline(bar: HTMLElement, viewer: LiveViewer, animator: Animator): void {
  const scrubber = element('input', {
    type: 'range',
    step: '0.01',
    ariaLabel: 'Time',
    oninput: () => animator.seek(scrubber.valueAsNumber),
  });
  const marks = element('div', { className: 'marks' });
  const clock = element('span', { className: 'clock' });
  const speed = element(
    'select',
    { ariaLabel: 'Speed', onchange: () => Object.assign(viewer.playback, { speed: Number(speed.value) }) },
    ...SPEEDS.map((value) => element('option', { value: String(value), selected: value === 1 }, `${value}×`)),
  );
  const set = iconButton('keyframe', 'Set keyframe', () => animator.setKeyframe());
  const remove = iconButton(
    'bin',
    'Remove keyframe',
    () => animator.keyframeHere && animator.replaceKeyframe(animator.keyframeHere),
  );
  const hint = element('p', {}, 'Set a keyframe to keep this change.');
  bar.append(element('div', { className: 'track' }, scrubber, marks), clock, speed, set, remove, hint);

  const createMark = (index: number): HTMLElement => {
    const keyframes = (): readonly Keyframe[] => viewer.scene.animation?.keyframes ?? [];
    const duration = (): number => viewer.scene.animation?.duration ?? 0;
    // It stays between its neighbours, and so keeps its place in the list.
    const moveTo = (wanted: number): void => {
      const [before, key, after] = [-1, 0, 1].map((offset) => keyframes()[index + offset]);
      const time = clamp(
        Number(wanted.toFixed(2)),
        before ? before.time + 2 * SAME_TIME : 0,
        after ? after.time - 2 * SAME_TIME : duration(),
      );
      animator.replaceKeyframe(key, { ...key, time });
    };
    const mark = element('button', { onclick: () => animator.seek(keyframes()[index].time) });
    mark.dataset.ownKeys = '';
    mark.onkeydown = ({ key }) => {
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        moveTo(keyframes()[index].time + (key === 'ArrowLeft' ? -NUDGE : NUDGE));
    };
    followDrag(mark, () => {
      const { left, width } = marks.getBoundingClientRect();
      return ({ clientX }) => moveTo((duration() * (clientX - left)) / width);
    });
    return mark;
  };

  const show = ({ duration, time, keyframes = [] }: Animation): void => {
    Object.assign(scrubber, { max: duration, value: animator.playhead });
    clock.textContent = `${animator.playhead.toFixed(1)} s`;
    hint.hidden = time !== undefined || keyframes.length === 0;
    remove.disabled = !animator.keyframeHere || viewer.status.isPlaying;
    if (marks.children.length !== keyframes.length)
      marks.replaceChildren(...keyframes.map((_, index) => createMark(index)));
    keyframes.forEach((key, index) => {
      const mark = marks.children[index] as HTMLElement;
      mark.style.left = `${(100 * key.time) / duration}%`;
      mark.ariaLabel = mark.title = `Keyframe at ${key.time.toFixed(2)} s`;
    });
  };
  const update = (): void => {
    const { animation } = viewer.scene;
    bar.hidden = !animation;
    if (animation) show(animation);
  };
  viewer.on('scene', update);
  update();
}
