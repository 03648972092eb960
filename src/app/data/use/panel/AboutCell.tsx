import type { ReactNode } from 'react';
import { capitalised } from '../../../../base/wording';
import type { Cell } from '../../../../data/forecast';
import { Button } from '../../../ui';
import { formatFixed } from '../../../ui/format';
import { useAnswer } from '../../../ui/useAnswer';
import type { Result } from '../../store';
import { useWording } from '../../wording';
import { openPanel } from '../address';
import { ChanceBar, KnownAnswer } from '../marks';
import { nameAt } from '../names';
import { Pending } from '../parts';
import styles from './Panel.module.css';
import { Line, Section } from './Section';

function inPoints(shift: number): string {
  return `${shift > 0 ? '+' : ''}${formatFixed(100 * shift, 0)}`;
}

export function AboutCell({ result, row, column }: { result: Result } & Cell): ReactNode {
  const { model, overview: axes } = result;
  const { noun, nouns, format, labels, hasNoes } = useWording();
  const answer = useAnswer('explainCell', { model, row, column });
  if (!answer.value) return <Pending answer={answer} label="Looking it up" />;

  const { level, option, probability, levels = [], expected, influences } = answer.value;
  return (
    <>
      <div>
        <p className={styles.lead}>
          {hasNoes
            ? `${format(probability)} ${noun}`
            : `${capitalised(noun)} ${format(probability)}`}
        </p>
        {level === undefined ? (
          <p className={styles.quiet}>This is a gap.</p>
        ) : (
          <p className={styles.quiet}>
            The answer is known: <KnownAnswer level={level} />
            {option && `, for choosing ${option}`}
          </p>
        )}
      </div>
      <ChanceBar chance={answer.value} />
      <Section title={`Expected rating ${formatFixed(expected ?? 0)}`} aside="chance of each">
        {levels.map((chance, own) => (
          <li key={own} className={styles.choice} data-right={own === level || undefined}>
            <span>{labels[own]}</span>
            <span className={styles.bar} aria-hidden>
              <span style={{ width: `${100 * chance}%` }} />
            </span>
            <strong>{format(chance)}</strong>
          </li>
        ))}
      </Section>
      <Section
        title="What moved it most"
        aside={hasNoes ? 'answer, points of chance' : undefined}
        otherwise={
          axes.isOfNewRows ? undefined : `No single answer of this ${nouns.U.one} moved it much.`
        }
      >
        {influences.map(({ column: place, level: given, shift }) => (
          <Line key={place} axes={axes} side="V" place={place}>
            <KnownAnswer level={given} />
            {shift !== undefined && <strong>{inPoints(shift)}</strong>}
          </Line>
        ))}
      </Section>
      <div className={styles.links}>
        <Button look="link" onPress={() => openPanel({ U: row })}>
          More on {nameAt(axes.rows, row)}
        </Button>
        <Button look="link" onPress={() => openPanel({ V: column })}>
          More on {nameAt(axes.columns, column)}
        </Button>
      </div>
    </>
  );
}
