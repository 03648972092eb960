// The user's own picture, which stays in this browser until Forget.
import { z } from 'zod';
import type { Bitmap } from '../../../data/simulated/pictures';
import { load, save, whenForgotten } from '../../shell/storage';
import { useExplore } from '../store';

const RECORD = 'explore/picture';

const bitmapSchema = z
  .object({ side: z.int(), greys: z.instanceof(Uint8Array) })
  .refine(({ side, greys }) => greys.length === side ** 2);

export async function keepPicture(ownPicture: Bitmap): Promise<void> {
  useExplore.setState({ ownPicture, isDrawing: false });
  await save(RECORD, ownPicture);
}

export async function restorePicture(): Promise<void> {
  const saved = await load(RECORD, bitmapSchema);
  useExplore.setState(({ ownPicture = saved }) => ({ ownPicture }));
}

whenForgotten(() => useExplore.setState({ ownPicture: undefined }));
