import type { ReactNode } from 'react';
import { usePresenting } from '../../shell/presenting';
import { useRoute } from '../../shell/route';
import { exploreAddress } from '../link';
import { PICTURE } from '../presets';
import { DEFAULT_SETTINGS } from '../settings';
import { useExplore, useSettings } from '../store';

const OF_FILE =
  'Each method sees the same answers from your file, and fills in every cell. Watch how well they predict what they were not shown.';
const OF_RATINGS =
  'Each cell of a hidden low-rank matrix gives one noisy rating, or nothing. Change the number of levels to see what each extra bit buys.';

export function Introduction({ hasLevels }: { hasLevels: boolean }): ReactNode {
  const source = useExplore((state) => state.source);
  const { picture } = useSettings();
  const isPresenting = usePresenting();
  const isEmbedded = useRoute(({ embed }) => embed !== undefined);
  if (source === 'file') return OF_FILE;
  if (hasLevels) return OF_RATINGS;
  return (
    <>
      Each cell of a hidden {picture ? 'picture' : 'low-rank matrix'} gives one noisy yes or no, or
      nothing. Watch the methods recover it all from those bits.{' '}
      {!picture && !isPresenting && !isEmbedded && (
        <a href={exploreAddress({ ...DEFAULT_SETTINGS, ...PICTURE })}>Try a picture</a>
      )}
    </>
  );
}
