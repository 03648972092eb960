// What is done to the pad's canvas. It holds greys on white.
import { InputError } from '../../../base/errors';
import type { Bitmap } from '../../../data/simulated/pictures';

export const SIDE = 300;
const BRUSH_WIDTH = 26;

type Pad = CanvasRenderingContext2D;
export type Point = [x: number, y: number];

export function clear(pad: Pad): void {
  pad.fillStyle = 'white';
  pad.fillRect(0, 0, SIDE, SIDE);
}

export function stroke(pad: Pad, from: Point, to: Point, colour: string): void {
  Object.assign(pad, { strokeStyle: colour, lineWidth: BRUSH_WIDTH, lineCap: 'round' });
  pad.beginPath();
  pad.moveTo(...from);
  pad.lineTo(...to);
  pad.stroke();
}

export function bitmapOf(pad: Pad): Bitmap {
  const { data } = pad.getImageData(0, 0, SIDE, SIDE);
  // The weights of red, green and blue in the luma of ITU-R BT.601.
  const greys = Uint8Array.from({ length: SIDE * SIDE }, (_, pixel) =>
    Math.round(0.299 * data[4 * pixel] + 0.587 * data[4 * pixel + 1] + 0.114 * data[4 * pixel + 2]),
  );
  return { side: SIDE, greys };
}

export function show(pad: Pad, { side, greys }: Bitmap): void {
  const image = new ImageData(side, side);
  greys.forEach((grey, pixel) => image.data.set([grey, grey, grey, 255], 4 * pixel));
  pad.putImageData(image, 0, 0);
}

/** Fills the pad with the middle square of an image. */
export async function showImage(pad: Pad, file: File): Promise<void> {
  const image = await createImageBitmap(file).catch(() => {
    throw new InputError(`${file.name} could not be opened as an image. Choose a PNG or a JPEG.`);
  });
  const { width, height } = image;
  const side = Math.min(width, height);
  clear(pad);
  pad.imageSmoothingQuality = 'high';
  pad.drawImage(image, (width - side) / 2, (height - side) / 2, side, side, 0, 0, SIDE, SIDE);
  image.close();
  show(pad, bitmapOf(pad));
}
