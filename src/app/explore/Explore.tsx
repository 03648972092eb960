import { lazy, type ReactNode, Suspense, useEffect } from 'react';
import { usePresenting } from '../shell/presenting';
import { useRoute } from '../shell/route';
import { Button, Notice } from '../ui';
import { Sidebar } from './controls/Sidebar';
import { Toolbar } from './controls/Toolbar';
import { Embedded } from './Embedded';
import styles from './Explore.module.css';
import { Heatmaps } from './heatmaps/Heatmaps';
import { useShortcuts } from './lecture';
import { followAddress } from './link';
import { usePlayback } from './playback';
import { followControls, retryRace } from './race';
import { Charts } from './results/Charts';
import { Results } from './results/Results';
import { needsPicture, useExplore } from './store';

const FilePrompt = lazy(async () => ({ default: (await import('./FilePrompt')).FilePrompt }));

const PicturePad = lazy(async () => ({
  default: (await import('./picture/PicturePad')).PicturePad,
}));

/** The race, or what stands in its way. */
function WhenRaceable({ children }: { children: ReactNode }): ReactNode {
  const failure = useExplore((state) => state.failure);
  const wantsFile = useExplore((state) => state.source === 'file');
  const hasFile = useExplore((state) => state.file !== undefined);
  const wantsPicture = useExplore(needsPicture);

  if (wantsPicture || (wantsFile && !hasFile)) {
    return <Suspense>{wantsPicture ? <PicturePad /> : <FilePrompt />}</Suspense>;
  }
  if (failure) {
    return (
      <div className={styles.prompt}>
        <Notice kind="error" actions={<Button onPress={retryRace}>Try again</Button>}>
          {failure}
        </Notice>
      </div>
    );
  }
  return children;
}

export function Explore(): ReactNode {
  const embed = useRoute((route) => route.embed);
  const isPresenting = usePresenting();
  const showsSettings = useExplore(({ openPanel }) => !isPresenting || openPanel === 'settings');
  useEffect(() => followAddress(), []);
  useEffect(() => followControls(), []);
  usePlayback();
  useShortcuts(isPresenting);

  if (embed !== undefined) {
    return (
      <WhenRaceable>
        <Embedded figure={embed} />
      </WhenRaceable>
    );
  }
  return (
    <div className={styles.explore}>
      <h1 className={styles.title}>Explore</h1>
      <Toolbar isBare={isPresenting} />
      <WhenRaceable>
        <div className={styles.stage}>
          <Heatmaps />
          <Charts />
          <Results />
        </div>
      </WhenRaceable>
      {showsSettings && <Sidebar />}
    </div>
  );
}
