// How an image is cut into tiles.
import type { Size } from '../../core/camera.ts';
import { reachOf } from '../../core/reference/tone/tone-map.ts';
import { offscreenDevice } from '../../gl/offscreen.ts';
import type { EngineName } from '../../plan/engine.ts';
import { SCREEN_SIDE } from '../../plan/job.ts';
import { channelsOf, type Job } from '../../plan/plan.ts';
import { type ImageSpec, sizeOf } from './image.ts';
import { layOutTiles, MAX_TILE_SIDE, type Tile, withMargin } from './tiles.ts';

/** A row of tiles waits in memory until it is complete. */
const MAX_STRIP_BYTES = 2 ** 27;
/** What the CPU engine may keep of a density: where that is all of it, and where it is one of several bands. */
const [WHOLE_BYTES, BAND_BYTES] =
  typeof globalThis.process === 'object' ? [1.1 * 2 ** 30, 3 * 2 ** 27] : [2 ** 28, 2 ** 28];

export interface Layout {
  /** How many of its pixels make one of a picture at the screen's size. */
  readonly unit: number;
  /** Smoothing and anti-aliasing look across a tile's edges, so each is drawn with this much more around it. */
  readonly margin: number;
  readonly rows: readonly (readonly Tile[])[];
  /** All the tiles, with their margins. */
  readonly area: Tile;
}

export function layoutOf(image: ImageSpec, engine: EngineName): Layout {
  const size = sizeOf(image);
  const unit = Math.max(1, Math.round(Math.max(size.width, size.height) / SCREEN_SIDE));
  const margin = unit * Math.ceil(reachOf(image.tone) / unit);
  const rows = layOutTiles(size, unit, largestTile(image, engine, margin));
  const [[{ width, height }]] = rows;
  const area = withMargin({ left: 0, top: 0, width: width * rows[0].length, height: height * rows.length }, margin);
  return { unit, margin, rows, area };
}

function largestTile(image: ImageSpec, engine: EngineName, margin: number): Size {
  const { moments, bitDepth, maxTileSide } = image;
  const { width, height } = sizeOf(image);
  if (engine === 'cpu' && !maxTileSide && moments.length === 1 && needsWholeOrbit(moments[0])) {
    const rowBytes = 4 * channelsOf(moments[0]) * width;
    return { width: Infinity, height: rowBytes * height <= WHOLE_BYTES ? Infinity : BAND_BYTES / rowBytes };
  }
  // Four times the pixels take the GPU up to 800 MB.
  const isRoomy = engine === 'gl' && needsWholeOrbit(moments[0]) && hasRoomForLargeTiles();
  // The margin comes on top, or it would split the usual sizes of picture into many more tiles.
  const side = maxTileSide ? maxTileSide - 2 * margin : (isRoomy ? 2 : 1) * MAX_TILE_SIDE;
  return { width: side, height: Math.min(side, MAX_STRIP_BYTES / (bitDepth / 2) / width) };
}

/** Whether a tile takes as many steps as the whole picture would, so that there should be as few as can be. */
function needsWholeOrbit({ system, survey, plain }: Job): boolean {
  return plain || system.kind !== 'ifs' || !!survey.flameSample;
}

/** A phone may end the page, without a word, where a desktop reports that it is out of memory. */
function hasRoomForLargeTiles(): boolean {
  const { deviceMemory = 0, maxTouchPoints } = navigator as Navigator & { deviceMemory?: number };
  return deviceMemory >= 8 && maxTouchPoints === 0 && offscreenDevice().maxSide >= 2 * MAX_TILE_SIDE;
}
