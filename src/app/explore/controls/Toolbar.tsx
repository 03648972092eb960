import { Dices, Pause, Play, RefreshCw, SkipBack, Square, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Hint, NumberInput, Segmented, Slider } from '../../ui';
import { drawAgain } from '../lecture';
import { seek, stepBy, togglePlaying } from '../playback';
import { cancelRace, retryRace } from '../race';
import { LIMITS } from '../settings';
import { changeSettings, isUnfinished, lastIteration, useExplore, useSettings } from '../store';
import { LectureButtons } from './LectureButtons';
import styles from './Toolbar.module.css';

const AXES = [
  { id: 'iteration', name: 'By iteration' },
  { id: 'time', name: 'By time' },
] as const;

function Scrubber(): ReactNode {
  const last = useExplore(({ runs }) => lastIteration(runs));
  const playhead = useExplore((state) => Math.min(state.playhead, last));
  return (
    <div className={styles.scrubber}>
      <Slider label="Iteration" value={playhead} most={last} onChange={seek} />
      <span className={styles.count} data-testid="playhead">
        <strong>{playhead}</strong> / {last}
      </span>
    </div>
  );
}

function CancelOrRetry(): ReactNode {
  const canRetry = useExplore(({ runs }) =>
    runs.some(({ state }) => state === 'cancelled' || state === 'failed'),
  );
  const isSolving = useExplore(({ runs }) => runs.some(isUnfinished));
  return canRetry && !isSolving ? (
    <Button icon={RefreshCw} onPress={retryRace}>
      Rerun
    </Button>
  ) : (
    <Button icon={Square} isDisabled={!isSolving} onPress={cancelRace}>
      Cancel
    </Button>
  );
}

function Seed(): ReactNode {
  const { seed } = useSettings();
  return (
    <Hint
      className={styles.group}
      placement="bottom"
      hint="The same seed always draws the same matrix, answers and splits."
    >
      Seed
      <NumberInput
        label="Seed"
        isWhole
        {...LIMITS.seed}
        value={seed}
        onChange={(seed) => changeSettings({ seed })}
      />
      <Button icon={Dices} onPress={drawAgain}>
        New
      </Button>
    </Hint>
  );
}

/** A bare toolbar has only what is needed to play. */
export function Toolbar({ isBare }: { isBare: boolean }): ReactNode {
  const isPlaying = useExplore((state) => state.isPlaying);
  const axis = useExplore((state) => state.axis);
  return (
    <div className={styles.toolbar}>
      <div className={`${styles.group} ${styles.transport}`}>
        <Button look="primary" icon={isPlaying ? Pause : Play} onPress={togglePlaying}>
          {isPlaying ? 'Pause' : 'Play'}
        </Button>
        <Button icon={StepForward} onPress={() => stepBy(1)}>
          Step
        </Button>
        <Button icon={SkipBack} onPress={() => seek(0)}>
          Reset
        </Button>
        {!isBare && <CancelOrRetry />}
      </div>
      <Scrubber />
      <LectureButtons />
      {!isBare && (
        <>
          <Segmented
            label="Horizontal axis"
            options={AXES}
            value={axis}
            onChange={(axis) => useExplore.setState({ axis })}
          />
          <Seed />
        </>
      )}
    </div>
  );
}
