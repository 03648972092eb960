// Readings of the file that fit about as well, side by side, to choose among.
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ReadOptions, Rival } from '../../../formats/reading';
import { Button, Card } from '../../ui';
import { withRival } from './edits';
import styles from './Rivals.module.css';

function Corner({ cells: [columnIds, ...rows] }: { cells: string[][] }): ReactNode {
  return (
    <table className={styles.corner} aria-label="The first cells under this reading">
      <thead>
        <tr>
          <td />
          {columnIds.slice(1).map((id, column) => (
            <th key={column} scope="col">
              {id}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([id, ...texts], row) => (
          <tr key={row}>
            <th scope="row">{id}</th>
            {texts.map((text, column) => (
              <td key={column}>{text}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  rivals: Rival[];
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}

export function Rivals({ rivals, options, onChange }: Props): ReactNode {
  return (
    <Card title="Which reading is right?" aside="The file fits each">
      <ul className={styles.rivals}>
        {rivals.map((rival, index) => (
          <li
            key={index}
            aria-label={rival.description}
            data-current={rival.isCurrent || undefined}
          >
            <div className={styles.heading}>
              <strong>{rival.title}</strong>
              <Button
                icon={rival.isCurrent ? Check : undefined}
                look={rival.isCurrent ? 'quiet' : undefined}
                onPress={() => onChange(withRival(options, rival))}
              >
                {rival.isCurrent ? 'In use' : 'Read it this way'}
              </Button>
            </div>
            <p>{rival.description}</p>
            <Corner cells={rival.corner} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
