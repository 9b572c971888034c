import type { Point } from '../../../core/geometry.ts';
import type { View } from '../../../core/scene.ts';
import type { Dialect } from '../dialects.ts';
import type { XmlElement } from '../element.ts';
import type { Lacks } from './unread.ts';

const DEGREES = 180 / Math.PI;
const CAMERA = ['pitch', 'yaw', 'roll', 'persp', 'perspective', 'dof'];

function setting(flame: XmlElement, name: string): number {
  const value = flame.number(`cam_${name}`) ?? 0;
  return Math.abs(value) < 1e-9 ? 0 : value;
}

export function hasTiltedCamera(flame: XmlElement): boolean {
  return CAMERA.filter((name) => setting(flame, name)).length > 0;
}

/** The width and height of the picture in world units. */
export function extentOf(flame: XmlElement): Point {
  const [width, height] = flame.numbers('size', 2) ?? [100, 100];
  const scale = (flame.number('scale') ?? 50) * 2 ** (flame.number('zoom') ?? 0) * (flame.number('cam_zoom') ?? 1);
  return [width / scale, height / scale];
}

/** Its y points down, which is our half turn and a mirror. */
export function readView(flame: XmlElement, dialect: Dialect, lacks: Lacks): View {
  const [x, y] = flame.numbers('center', 2) ?? [0, 0];
  // Apophysis writes the same turn twice.
  const angle = flame.number('angle') ?? 0;
  const turn = flame.number('rotate') ?? (-180 * angle) / Math.PI;
  const flat = (center: Point, turn: number): View => ({
    center,
    height: extentOf(flame)[1],
    rotation: 180 - (((turn % 360) + 360) % 360),
    flip: true,
  });
  if (!hasTiltedCamera(flame)) return flat([x, y], turn);

  const [pitch, yaw, bank, short, long, dof] = CAMERA.map((name) => setting(flame, name));
  const lens = { perspective: long || short, ...(dof && { aperture: 0.1 * Math.abs(dof) }) };
  const zpos = setting(flame, 'zpos');
  if (dialect !== 'jwildfire') {
    if (bank) lacks('its cam_roll');
    if (dof && flame.number('blur_curve')) lacks('its blur_curve');
    return { ...flat([x, y], turn), yaw: yaw * DEGREES, pitch: 0 - pitch * DEGREES, pivot: [0, 0, zpos], ...lens };
  }

  if (dof) lacks("JWildfire's form of depth of field");
  // It banks between the yaw and the pitch, which is the same as another yaw, pitch and turn.
  const [moreYaw, tilt, moreTurn] = bank
    ? [
        Math.atan2(Math.cos(pitch) * Math.sin(bank), Math.sin(pitch)),
        Math.acos(Math.cos(pitch) * Math.cos(bank)),
        Math.atan2(Math.sin(bank), Math.sin(pitch) * Math.cos(bank)),
      ]
    : [0, pitch, 0];
  // In 3D, it turns the picture about the origin instead of the centre.
  const whole = turn / DEGREES + moreTurn;
  const center: Point = [x * Math.cos(whole) + y * Math.sin(whole), y * Math.cos(whole) - x * Math.sin(whole)];
  const angles = { yaw: (yaw + moreYaw) * DEGREES, pitch: 0 - tilt * DEGREES };
  return { ...flat(center, turn + moreTurn * DEGREES), ...angles, ...lens, ...(dof && { focus: zpos }) };
}
