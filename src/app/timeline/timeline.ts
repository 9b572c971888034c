import type { Animation, Keyframe } from '../../core/scene.ts';
import { cutsAtEnd, keyframeHere, moveKeyframe, removeKeyframe, seek } from '../../editor/timeline.ts';
import type { Page } from '../page.ts';
import { element, followDrag, setText } from '../shell/dom.ts';
import { iconButton } from '../shell/icons.ts';
import { keepKeyframe } from './play.ts';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];
/** An arrow key moves a keyframe by this many seconds. */
const NUDGE = 0.1;
const OFF_TIMELINE = 'Set a keyframe to give this moment the change.';
const CUT = 'The loop jumps from its last keyframe to its first. Move the last one earlier, or turn Loop off.';

export function mountTimeline(bar: HTMLElement, page: Page): void {
  const { editor, viewer } = page;
  const scrubber = element('input', {
    type: 'range',
    step: '0.01',
    ariaLabel: 'Time',
    oninput: () => editor.run(seek(scrubber.valueAsNumber)),
  });
  const marks = element('div', { className: 'marks' });
  const clock = element('span', { className: 'clock' });
  const speed = element(
    'select',
    { ariaLabel: 'Speed', onchange: () => Object.assign(viewer.playback, { speed: Number(speed.value) }) },
    ...SPEEDS.map((value) => element('option', { value: String(value), selected: value === 1 }, `${value}×`)),
  );
  const set = iconButton('keyframe', 'Set keyframe', () => keepKeyframe(page));
  const remove = iconButton('bin', 'Remove keyframe', () =>
    editor.run(removeKeyframe(keyframeHere(editor.state.work))),
  );
  const hint = element('p', { role: 'status' });
  bar.append(element('div', { className: 'track' }, scrubber, marks), clock, speed, set, remove, hint);

  const createMark = (index: number): HTMLElement => {
    const timeOf = (): number => editor.scene.animation?.keyframes?.[index].time ?? 0;
    const mark = element('button', { onclick: () => editor.run(seek(timeOf())) });
    mark.dataset.ownKeys = '';
    mark.onkeydown = ({ key }) => {
      const nudge = { ArrowLeft: -NUDGE, ArrowRight: NUDGE }[key];
      if (nudge) editor.run(moveKeyframe(index, timeOf() + nudge));
      if (key !== 'Delete' && key !== 'Backspace') return;
      scrubber.focus();
      editor.run(removeKeyframe(index));
    };
    followDrag(mark, () => {
      const { left, width } = marks.getBoundingClientRect();
      const { duration = 0 } = editor.scene.animation ?? {};
      // Safari doesn't give a button the focus for a click.
      mark.focus();
      return ({ clientX }) => editor.run(moveKeyframe(index, (duration * (clientX - left)) / width));
    });
    return mark;
  };

  let shown: { keyframes?: readonly Keyframe[]; loop?: boolean; isCut: boolean } | undefined;
  const showKeyframes = (animation: Animation): void => {
    const { keyframes = [], duration, loop } = animation;
    shown = { keyframes: animation.keyframes, loop, isCut: cutsAtEnd(animation) };
    if (marks.children.length !== keyframes.length)
      marks.replaceChildren(...keyframes.map((_, index) => createMark(index)));
    keyframes.forEach((key, index) => {
      const mark = marks.children[index] as HTMLElement;
      mark.style.left = `${(100 * key.time) / duration}%`;
      mark.ariaLabel = mark.title = `Keyframe at ${key.time.toFixed(2)} s`;
    });
  };
  editor.watch(() => {
    const { work } = editor.state;
    const { animation } = work.scene;
    bar.toggleAttribute('hidden', !animation);
    if (!animation) return;
    if (!shown || shown.keyframes !== animation.keyframes || shown.loop !== animation.loop) showKeyframes(animation);
    Object.assign(scrubber, { max: animation.duration, value: editor.playhead });
    setText(clock, `${editor.playhead.toFixed(1)} s`);
    const isOff = work.leftAt !== undefined && !!animation.keyframes?.length;
    setText(hint, isOff ? OFF_TIMELINE : shown?.isCut ? CUT : '');
    remove.toggleAttribute('disabled', keyframeHere(work) < 0 || work.isPlaying);
  });
}
