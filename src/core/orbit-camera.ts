// The 3D camera. It makes a plane of space, which the rest of the view then frames as it does any 2D figure.
import { defaultsOf } from './fields/field.ts';
import { CAMERA } from './fields/view.ts';
import type { Cloud, Point3 } from './geometry.ts';
import type { Camera, View } from './scene.ts';
import { compose3, IDENTITY_3, type Matrix3, mapCloud3, scaling3 } from './space.ts';

export const DEFAULT_CAMERA: Camera = defaultsOf(CAMERA);
export const CAMERA_FIELDS = Object.keys(DEFAULT_CAMERA) as (keyof Camera)[];

/** A figure that comes with no view is first seen from a little above and to one side, so that its depth shows. */
export const FIRST_DIRECTION = { yaw: 30, pitch: 70 } as const;

/** What is this close to the eye, as a part of the pivot's distance, or behind it, is not drawn. */
export const NEAREST = 1e-3;
/** Automatic framing makes room for no more enlargement than this. */
const MAX_FRAMED_ENLARGEMENT = 4;
const Y_UP: Matrix3 = [1, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0];

export function hasCamera(view: Partial<View> = {}): boolean {
  return CAMERA_FIELDS.some((field) => view[field] !== undefined);
}

export function cameraOf(view: Partial<View> = {}): Camera {
  const given = CAMERA_FIELDS.map((field) => [field, view[field] ?? DEFAULT_CAMERA[field]]);
  return Object.fromEntries(given);
}

/** Quarter turns must be exact, or a line along an axis would lean. */
export function cosAndSin(degrees: number): [cos: number, sin: number] {
  const angle = ((degrees % 360) * Math.PI) / 180;
  const exact = degrees % 90 === 0 ? Math.round : Number;
  return [exact(Math.cos(angle)), exact(Math.sin(angle))];
}

/** From the world to right, up and depth toward the eye, each measured from the pivot. */
export function cameraMatrix({ up, yaw, pitch, pivot: [x, y, z] }: Camera): Matrix3 {
  const [[cosYaw, sinYaw], [cosPitch, sinPitch]] = [yaw, pitch].map(cosAndSin);
  return [
    [1, 0, 0, 0, cosPitch, sinPitch, 0, -sinPitch, cosPitch, 0, 0, 0],
    [cosYaw, sinYaw, 0, -sinYaw, cosYaw, 0, 0, 0, 1, 0, 0, 0],
    up === 'y' ? Y_UP : IDENTITY_3,
    scaling3(1, [-x, -y, -z]),
  ].reduce(compose3);
}

/** The cloud in the camera's plane, with its depth for z. A flat cloud without a camera is there already. */
export function flattened(cloud: Cloud, view: Partial<View> | undefined): Cloud {
  if (!cloud.z && !hasCamera(view)) return cloud;
  const camera = cameraOf(view);
  const seen = mapCloud3(cameraMatrix(camera), cloud);
  for (let i = 0; i < seen.x.length; i++) {
    const distance = Math.max(1 - camera.perspective * seen.z[i], 1 / MAX_FRAMED_ENLARGEMENT);
    seen.x[i] /= distance;
    seen.y[i] /= distance;
  }
  return seen;
}

/** The same picture. A view that was never turned gets y as its axis, so that what is up on the screen stays up. */
export function withUprightAxis<V extends Partial<View>>(view: V): V {
  return view.up || view.yaw !== undefined || view.pitch !== undefined ? view : { ...view, up: 'y', pitch: 90 };
}

/** What of a view still applies when its system changes, and must be framed afresh. Nothing, if that is the default. */
export function directionOf(view: Partial<View> = {}): Partial<View> | undefined {
  const { center, height, pivot, ...direction } = view;
  return direction.rotation || direction.flip || hasCamera(direction) ? direction : undefined;
}

/** The view from other angles, with `anchor` where it was in the picture. */
export function turnedAbout(view: View, anchor: Point3, angles: Pick<Camera, 'yaw' | 'pitch'>): View {
  const [x, y, z] = anchor.map((value) => Float64Array.of(value));
  const [before, after] = [view, { ...view, ...angles }].map((each) => flattened({ x, y, z }, each));
  const center = [view.center[0] + (after.x[0] - before.x[0]), view.center[1] + (after.y[0] - before.y[0])] as const;
  return { ...view, ...angles, center };
}
