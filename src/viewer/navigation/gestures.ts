import { createGesture, dragAction, pinchAction } from '@use-gesture/vanilla';
import type { Point } from '../../core/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { CENTER, type Navigator } from './navigator.ts';

/** Pixels of scrolling that double the zoom. A trackpad's pinch arrives as a slow wheel with Ctrl. */
const WHEEL_DOUBLING = 300;
const PINCH_DOUBLING = 70;
/** The pixels in a wheel's unit: a pixel, a line or a page. */
const WHEEL_UNITS = [1, 33, 600];
/** A mouse's wheel with Ctrl looks like a very fast pinch, and one notch of it is held to this many doublings. */
const MAX_PINCH_STEP = 0.5;
/** One finger has gone this many pixels further across than down before it is taken not to be scrolling. */
const SIDEWAYS = 8;
const KEY_PAN = 0.08;
const KEY_ZOOM = Math.SQRT2;
const KEY_TURN = 15;
const KEY_ORBIT = 5;

const Gesture = createGesture([dragAction, pinchAction]);

export interface GestureHost {
  /** An embedded viewer leaves the plain wheel and one finger to the page, which scrolls by them. */
  readonly isEmbedded: boolean;
  fit(): void;
}

/** Lets pointer, touch and keys on `element` steer the camera, until `signal` aborts. */
export function bindGestures(
  element: HTMLElement,
  navigator: Navigator,
  { isEmbedded, fit }: GestureHost,
  signal: AbortSignal,
): void {
  const shareOf = ([x, y]: Point): Point => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [(x - left) / width, (y - top) / height];
  };

  let isPinching = false;
  let hasPinched = false;
  const gesture = Gesture(
    element,
    {
      onDrag: ({ xy, initial, memo, pinching, cancel, active, buttons, shiftKey, event }) => {
        element.style.cursor = active ? 'grabbing' : 'grab';
        if (pinching || (buttons > 1 && !navigator.canOrbit)) return cancel();
        if (isEmbedded && !memo && (event as PointerEvent).pointerType === 'touch') {
          // Two fingers cannot turn a 3D figure, so one does if it sets off sideways.
          const isSideways = Math.abs(xy[0] - initial[0]) > Math.abs(xy[1] - initial[1]) + SIDEWAYS;
          if (!navigator.canOrbit || !isSideways) return;
        }
        const [from, to]: Point[] = [memo ?? shareOf(initial), shareOf(xy)];
        // A mere click must leave automatic framing on.
        if (!active || String(from) === String(to)) return to;
        if (navigator.canOrbit && buttons <= 1 && !shiftKey) navigator.orbit(from, to);
        else navigator.move(from, to);
        return to;
      },
      onPinch: ({ origin, da: [spread], memo, active }) => {
        isPinching = active;
        hasPinched = true;
        const now = { at: shareOf(origin), spread };
        if (active && memo?.spread > 0 && spread > 0) navigator.move(memo.at, now.at, spread / memo.spread);
        return now;
      },
    },
    {
      drag: { pointer: { keys: false, buttons: [1, 2, 4] } },
      // A passive listener could not keep Safari's gesture events from zooming the page.
      pinch: { pinchOnWheel: false, eventOptions: { passive: false } },
    },
  );
  signal.addEventListener('abort', () => gesture.destroy());
  if (!isEmbedded) {
    // A pinch cancels the drag, so the finger that outlasts it is followed here.
    let last: Point | undefined;
    const followLastFinger = ({ type, touches }: TouchEvent): void => {
      if (type === 'touchstart' && touches.length === 1) hasPinched = false;
      const at = hasPinched && touches.length === 1 ? shareOf([touches[0].clientX, touches[0].clientY]) : undefined;
      if (at && last && type === 'touchmove') navigator.move(last, at);
      last = at;
    };
    for (const type of ['touchstart', 'touchmove', 'touchend'] as const)
      element.addEventListener(type, followLastFinger, { passive: true, signal });
  } else {
    // No value of touch-action lets one finger scroll and keeps two from doing so.
    const keepTwoFingers = (event: TouchEvent): unknown =>
      event.targetTouches.length > 1 && event.cancelable && event.preventDefault();
    for (const type of ['touchstart', 'touchmove'] as const)
      element.addEventListener(type, keepTwoFingers, { passive: false, signal });
  }

  const zoomAt = (event: MouseEvent, magnification: number): void => {
    event.preventDefault();
    const at = shareOf([event.clientX, event.clientY]);
    navigator.move(at, at, magnification);
  };
  const onWheel = (event: WheelEvent): void => {
    if (isEmbedded && !event.ctrlKey && !event.metaKey) return;
    // Safari may send a trackpad's pinch both ways, and its gesture events have the exact scale.
    if (isPinching && event.ctrlKey) {
      event.preventDefault();
      return;
    }
    const most = event.ctrlKey ? MAX_PINCH_STEP : 2;
    const doublings =
      (-event.deltaY * WHEEL_UNITS[event.deltaMode]) / (event.ctrlKey ? PINCH_DOUBLING : WHEEL_DOUBLING);
    zoomAt(event, 2 ** clamp(doublings, -most, most));
  };
  element.addEventListener('wheel', onWheel, { passive: false, signal });
  element.addEventListener('dblclick', (event) => zoomAt(event, event.shiftKey ? 1 / 2 : 2), { signal });

  // The second button pans in 3D.
  element.addEventListener('contextmenu', (event) => navigator.canOrbit && event.preventDefault(), { signal });

  const commands = keyCommands(navigator, fit);
  const onKey = (event: KeyboardEvent): void => {
    const command = commands.get(event.key.toLowerCase());
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command(event);
  };
  element.addEventListener('keydown', onKey, { signal });
}

function keyCommands(navigator: Navigator, fit: () => void): Map<string, (event: KeyboardEvent) => void> {
  const arrow =
    (x: number, y: number) =>
    ({ shiftKey }: KeyboardEvent): void =>
      navigator.canOrbit && !shiftKey
        ? navigator.orbitBy(x * KEY_ORBIT, y * KEY_ORBIT)
        : navigator.move([0.5 + x * KEY_PAN, 0.5 + y * KEY_PAN], CENTER);
  const zoom = (magnification: number) => (): void => navigator.zoom(magnification);
  return new Map([
    ['arrowleft', arrow(-1, 0)],
    ['arrowright', arrow(1, 0)],
    ['arrowup', arrow(0, -1)],
    ['arrowdown', arrow(0, 1)],
    ['+', zoom(KEY_ZOOM)],
    ['=', zoom(KEY_ZOOM)],
    ['-', zoom(1 / KEY_ZOOM)],
    ['[', () => navigator.turn(KEY_TURN)],
    [']', () => navigator.turn(-KEY_TURN)],
    ['m', () => navigator.mirror()],
    ['f', fit],
    ['0', fit],
  ]);
}
