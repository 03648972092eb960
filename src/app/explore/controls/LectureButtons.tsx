import { Eye, EyeOff, Keyboard, Pin, PinOff, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePresenting } from '../../shell/presenting';
import { IconButton, Popover } from '../../ui';
import { SHORTCUTS, togglePanel, togglePin, toggleTruth } from '../lecture';
import { comparablePin, useExplore } from '../store';
import styles from './Toolbar.module.css';

function Keys(): ReactNode {
  const isOpen = useExplore(({ openPanel }) => openPanel === 'keys');
  return (
    <Popover
      label="Keys"
      isOpen={isOpen}
      onOpenChange={() => togglePanel('keys')}
      trigger={<IconButton icon={Keyboard} label="List the keys" />}
    >
      <dl className={styles.keys}>
        {SHORTCUTS.map(({ name, does }) => (
          <div key={name}>
            <dt>
              <kbd>{name}</kbd>
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
    </Popover>
  );
}

export function LectureButtons(): ReactNode {
  const isTruthHidden = useExplore((state) => state.isTruthHidden);
  const isPinned = useExplore((state) => comparablePin(state) !== undefined);
  const isPresenting = usePresenting();
  return (
    <div className={styles.icons}>
      <IconButton
        icon={isTruthHidden ? Eye : EyeOff}
        label={isTruthHidden ? 'Reveal the truth' : 'Hide the truth'}
        onPress={toggleTruth}
      />
      <IconButton
        icon={isPinned ? PinOff : Pin}
        label={isPinned ? 'Remove the pinned run' : 'Pin this run, to compare with the next'}
        onPress={togglePin}
      />
      {isPresenting && (
        <>
          <IconButton
            icon={SlidersHorizontal}
            label="Show or hide the settings"
            onPress={() => togglePanel('settings')}
          />
          <Keys />
        </>
      )}
    </div>
  );
}
