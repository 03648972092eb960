import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { SIDES } from '../../../../compute/linalg/factors';
import { axisOf } from '../../../../data/dataset';
import { IconButton } from '../../../ui';
import type { Result } from '../../store';
import { closePanel, type Opened, useOpened } from '../address';
import { nameAt } from '../names';
import { AboutCell } from './AboutCell';
import { AboutMember } from './AboutMember';
import styles from './Panel.module.css';

function Frame({
  title,
  about,
  children,
}: {
  title: string;
  about: string;
  children: ReactNode;
}): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const opener = useRef<Element>(null);
  useEffect(() => {
    if (
      !frame.current?.contains(document.activeElement) &&
      document.activeElement !== document.body
    ) {
      opener.current = document.activeElement;
    }
    frame.current?.focus({ preventScroll: true });
    frame.current?.scrollTo?.(0, 0);
  }, [about]);

  function close(): void {
    closePanel();
    if (opener.current instanceof HTMLElement) opener.current.focus({ preventScroll: true });
  }
  return (
    <section
      ref={frame}
      className={styles.panel}
      aria-label={`About ${title}`}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close the panel" onPress={close} />
      </header>
      {children}
    </section>
  );
}

function contentOf(result: Result, { U, V }: Opened): ReactNode {
  const key = `${U} ${V}`;
  if (U !== undefined && V !== undefined) {
    return <AboutCell key={key} result={result} row={U} column={V} />;
  }
  if (U !== undefined) return <AboutMember key={key} result={result} side="U" place={U} />;
  return V !== undefined && <AboutMember key={key} result={result} side="V" place={V} />;
}

/** All about the row, the column or the cell that was clicked. On a phone it is a sheet. */
export function Panel({ result }: { result: Result }): ReactNode {
  const opened = useOpened(result.overview);
  const names = SIDES.flatMap((side) => {
    const place = opened[side];
    return place === undefined ? [] : nameAt(axisOf(result.overview, side), place);
  });
  if (names.length === 0) return null;
  return (
    <Frame title={names.join(' · ')} about={JSON.stringify(opened)}>
      {contentOf(result, opened)}
    </Frame>
  );
}
