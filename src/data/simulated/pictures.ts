// Pictures to hide in a matrix. A shade runs from −1, which shows as orange, to 1, which is blue.

export const PICTURE_IDS = ['lighthouse', 'heart'] as const;
export type PictureId = (typeof PICTURE_IDS)[number];

/** A square of grey levels, row by row, from 0 for black to 255 for white. */
export interface Bitmap {
  side: number;
  greys: Uint8Array;
}

export type Picture = PictureId | Bitmap;

/** `x` runs to the right and `y` down, each from 0 to 1. */
export type Shader = (x: number, y: number) => number;

const HORIZON = 0.72;

function tower(across: number, y: number): number | undefined {
  if (y < 0.08 || y > 0.86) return undefined;
  if (y < 0.17) return across < y - 0.07 ? 1 : undefined;
  if (y < 0.26) return across < 0.06 ? -1 : undefined;
  if (y < 0.3) return across < 0.11 ? 1 : undefined;
  if (across > 0.07 + 0.09 * (y - 0.3)) return undefined;
  return Math.floor((y - 0.3) / 0.112) % 2 === 0 ? -0.9 : 1;
}

function lighthouse(x: number, y: number): number {
  const ofTower = tower(Math.abs(x - 0.3), y);
  if (ofTower !== undefined) return ofTower;
  if (y < HORIZON) return Math.hypot(x - 0.73, y - 0.6) < 0.17 ? -1 : 0.45 - y;
  const isReflection = Math.abs(x - 0.73) < 0.14 - 0.35 * (y - HORIZON) && Math.sin(70 * y) > 0;
  return isReflection ? -0.7 : 0.75;
}

function heart(x: number, y: number): number {
  const [across, up] = [3 * (x - 0.5), 3 * (0.54 - y)];
  return (across ** 2 + up ** 2 - 1) ** 3 < across ** 2 * up ** 3 ? -1 : 0.6;
}

/** Its darkest grey is 1 and its lightest −1. */
function shaderOfBitmap({ side, greys }: Bitmap): Shader {
  const darkest = greys.reduce((least, grey) => Math.min(least, grey));
  const spread = greys.reduce((most, grey) => Math.max(most, grey)) - darkest || 1;
  return (x, y) =>
    1 - (2 * (greys[Math.floor(y * side) * side + Math.floor(x * side)] - darkest)) / spread;
}

export function shaderOf(picture: Picture): Shader {
  return typeof picture === 'string' ? { lighthouse, heart }[picture] : shaderOfBitmap(picture);
}
