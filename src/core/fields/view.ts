import type { Point, Point3 } from '../geometry.ts';
import { choice, FLAG, field, number, numbers, positive, type Values } from './field.ts';

export const FRAMING = {
  /** The middle of the frame, in world units with y up. Without it, the figure is centred. */
  center: field(numbers<Point>(2), { animates: true }),
  /** The frame's height in world units. Without it, the figure fits the frame. */
  height: field(positive(), { animates: true, doubles: true, amplitude: 0.5 }),
  /** Degrees by which the picture is turned anticlockwise. */
  rotation: field(number(), { default: 0, animates: true, amplitude: 10 }),
  /** Mirrors left and right, before the rotation. */
  flip: field(FLAG, { default: false }),
};
export interface View extends Values<typeof FRAMING>, Partial<Camera> {}

export const CAMERA = {
  /** The axis that the camera circles. It is z by default. */
  up: field(choice('y', 'z'), { default: 'z', only: 'space' }),
  /** Degrees that the camera has gone round its axis, anticlockwise as seen from above. */
  yaw: field(number(), { default: 0, only: 'space', animates: true, amplitude: 20 }),
  /** At 0 degrees the camera looks down its axis, and at 90 it looks from the side. */
  pitch: field(number(), { default: 0, only: 'space', animates: true, amplitude: 10 }),
  /** The point that the camera looks at, which becomes (0, 0) of the plane. */
  pivot: field(numbers<Point3>(3), { default: [0, 0, 0], only: 'space' }),
  /** One over the distance from the eye to the pivot. */
  perspective: field(number(), { default: 0, only: 'space', animates: true }),
  /** The radius of the blur, for each unit of depth out of focus. */
  aperture: field(number(0), { default: 0, only: 'space', animates: true }),
  /** How much nearer than the pivot the sharp plane is. */
  focus: field(number(), { default: 0, only: 'space', animates: true }),
};
/** The 3D camera, which makes a plane of space. Lengths are in world units. */
export interface Camera extends Values<typeof CAMERA> {}
