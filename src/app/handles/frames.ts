// Where the transforms' frames stand. A frame is the image of a box around the whole figure, held as in grips.ts.
import { pixelMatrix, type Size } from '../../core/camera.ts';
import {
  apply,
  type Box,
  boxAround,
  type Cloud,
  cloudOf,
  compose,
  fromRows,
  identity,
  invert,
  type Matrix,
  type Point,
  radiusOf,
} from '../../core/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { type Affine, IDENTITY_AFFINE, type IfsSystem, type View } from '../../core/scene.ts';
import { isAffine, matrixOf } from '../../core/systems/ifs.ts';
import type { Survey } from '../../plan/survey/findings.ts';
import { CORNERS, SNAP_POINTS } from './grips.ts';

export const UNIT_BOX: Box = { center: [0, 0], halfSize: [1, 1] };

/** A flame's own extent says little about its transforms, so it gets the square that flame editors use. */
export function boxOf(system: IfsSystem, { flameSample, bounds, outline }: Survey): Box {
  if (flameSample) return UNIT_BOX;
  const {
    center: [x, y],
    halfSize,
  } = system.final && bounds ? bounds : boxAround(outline);
  const least = Math.max(...halfSize) / 5;
  return { center: [x, y], halfSize: [Math.max(halfSize[0], least), Math.max(halfSize[1], least)] satisfies Point };
}

export class Frames {
  /** The box itself, as a frame. */
  private readonly whole: Matrix;

  constructor(
    private readonly system: IfsSystem,
    private readonly box: Box,
    private readonly screen: Size & { view: View },
  ) {
    this.whole = [box.halfSize[0], 0, 0, box.halfSize[1], ...box.center];
  }

  /** Without an index, here and below, it is the whole figure's. */
  frameOf(index?: number): Matrix {
    return index === undefined ? this.whole : compose(fromRows(this.system.transforms[index].affine), this.whole);
  }

  /** Whatever affine maps come after the transform's own. */
  private toPlane(index?: number): Matrix {
    const { system } = this;
    const own = index === undefined ? undefined : { ...system.transforms[index], affine: IDENTITY_AFFINE };
    const after = [system.final, own].map((move) => (move && isAffine(system) ? matrixOf(move) : identity()));
    return compose(...after);
  }

  /** To CSS pixels. */
  toScreen(index?: number): Matrix {
    return compose(pixelMatrix(this.screen), this.toPlane(index));
  }

  onScreen(index?: number): Matrix {
    return compose(this.toScreen(index), this.frameOf(index));
  }

  /** The map that has this frame, without more digits than a hand can mean. */
  affineOf(frame: Matrix): Affine {
    const [a, c, b, d, e, f] = compose(frame, invert(this.whole));
    const digits = clamp(6 - Math.round(Math.log10(radiusOf(this.box))), 0, 100);
    return [a, b, c, d, e, f].map((value, at) => Number(value.toFixed(at < 4 ? 6 : digits)) + 0) as unknown as Affine;
  }

  /** What one frame may snap to. */
  anchorsFor(index: number): Point[] {
    const others = [undefined, ...this.system.transforms.keys()].filter((other) => other !== index);
    return others.flatMap((other) => SNAP_POINTS.map((point) => apply(this.frameOf(other), point)));
  }

  /** The corners of every frame, in the picture's plane. */
  get corners(): Cloud {
    const frames = [undefined, ...this.system.transforms.keys()].map((index) =>
      compose(this.toPlane(index), this.frameOf(index)),
    );
    return cloudOf(frames.flatMap((frame) => CORNERS.map((corner) => apply(frame, corner))));
  }
}
