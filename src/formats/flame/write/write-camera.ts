import { inSpace } from '../../../core/flame/parts.ts';
import { cameraMatrix, cameraOf, DEFAULT_CAMERA } from '../../../core/orbit-camera.ts';
import type { View } from '../../../core/scene.ts';
import { compose3, IDENTITY_3, type Matrix3, scaling3 } from '../../../core/space.ts';

const RADIANS = Math.PI / 180;

export interface FileCamera {
  readonly attributes: Record<string, number | number[]>;
  /** What a final transform has to do to the points, for the file's camera to see what the view does. */
  readonly toFile: Matrix3;
}

/** A file's camera always mirrors, circles the z axis, and goes by the size of things for its exposure. */
export function fileCamera(view: View, exposure: number, pixels: number, is3D: boolean): FileCamera {
  const { up, yaw, pitch, pivot, perspective, aperture } = cameraOf(view);
  const size = 2 ** (-exposure / 2);
  const mirror = view.flip ? 1 : -1;
  const flat = {
    center: [size * view.center[0], size * mirror * view.center[1]],
    scale: pixels / view.height / size,
    rotate: (view.flip ? 180 : 0) - view.rotation,
  };
  if (!is3D) return { attributes: flat, toFile: inSpace([size, 0, 0, size * mirror, 0, 0]) };

  // Only JWildfire's transforms can move z, and only the other programs' cameras can.
  const zpos = size === 1 && up === 'z' ? pivot[2] : 0;
  const centred = cameraMatrix({ ...DEFAULT_CAMERA, up, pivot: [pivot[0], pivot[1], pivot[2] - zpos] });
  const attributes = {
    ...flat,
    cam_yaw: mirror * yaw * RADIANS,
    cam_pitch: -mirror * pitch * RADIANS,
    cam_persp: perspective / size,
    cam_dof: 10 * aperture,
    cam_zpos: zpos,
  };
  return { attributes, toFile: [scaling3(size), IDENTITY_3.with(4, mirror), centred].reduce(compose3) };
}
