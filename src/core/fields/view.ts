import type { Point, Point3 } from '../geometry.ts';
import { choice, FLAG, field, number, numbers, positive, type Values } from './field.ts';

export const FRAMING = {
  /** The middle of the frame, in world units with y up. Without it, the figure is centred. */
  center: field(numbers<Point>(2), { animates: true }),
  /** The frame's height in world units. Without it, the figure fits the frame. */
  height: field(positive(), { animates: true, doubles: true, amplitude: 0.5 }),
  /** Degrees by which the picture is turned anticlockwise. */
  rotation: field(number(), {
    default: 0,
    animates: true,
    amplitude: 10,
    label: 'Rotation',
    unit: '°',
    slider: [-180, 180, 1],
  }),
  /** Mirrors left and right, before the rotation. */
  flip: field(FLAG, { default: false, label: 'Flip' }),
};
export interface View extends Values<typeof FRAMING>, Partial<Camera> {}

export const CAMERA = {
  /** The axis that the camera circles. It is z by default. */
  up: field(choice('y', 'z'), { default: 'z', only: 'space', label: 'Upright axis' }),
  /** Degrees that the camera has gone round its axis, anticlockwise as seen from above. */
  yaw: field(number(), {
    default: 0,
    only: 'space',
    animates: true,
    amplitude: 20,
    label: 'Yaw',
    unit: '°',
    slider: [-180, 180, 1],
  }),
  /** At 0 degrees the camera looks down its axis, and at 90 it looks from the side. */
  pitch: field(number(), {
    default: 0,
    only: 'space',
    animates: true,
    amplitude: 10,
    label: 'Pitch',
    unit: '°',
    slider: [0, 180, 1],
  }),
  /** The point that the camera looks at, which becomes (0, 0) of the plane. */
  pivot: field(numbers<Point3>(3), { default: [0, 0, 0], only: 'space' }),
  /** One over the distance from the eye to the pivot. */
  perspective: field(number(), { default: 0, only: 'space', animates: true, label: 'Perspective', slider: [0, 0.5] }),
  /** The radius of the blur, for each unit of depth out of focus. */
  aperture: field(number(0), { default: 0, only: 'space', animates: true, label: 'Depth of field', slider: [0, 0.2] }),
  /** How much nearer than the pivot the sharp plane is. */
  focus: field(number(), { default: 0, only: 'space', animates: true, label: 'Focus', slider: [-1, 1] }),
};
/** The 3D camera, which makes a plane of space. Lengths are in world units. */
export interface Camera extends Values<typeof CAMERA> {}
