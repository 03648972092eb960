import type { ReactNode } from 'react';
import { counted } from '../../../base/wording';
import type { Field, Layout, Reading, Role } from '../../../formats/reading';
import { Card, type Option, Select } from '../../ui';
import table from '../../ui/table.module.css';
import styles from './Check.module.css';

const ROW_ID = { id: 'row id', name: 'Row id' } as const;
const COLUMN_ID = { id: 'column id', name: 'Column id' } as const;
const LEFT_OUT = { id: 'left out', name: 'Left out' } as const;

const ROLES: Record<Layout, Option<Role>[]> = {
  long: [ROW_ID, COLUMN_ID, { id: 'value', name: 'Answer' }, LEFT_OUT],
  wide: [ROW_ID, { id: 'answer', name: 'Answer' }, LEFT_OUT],
  list: [ROW_ID, COLUMN_ID, LEFT_OUT],
};

const SHOWN_LINES = 6;

interface Props {
  reading: Reading;
  onRole(field: Field, role: Role): void;
}

export function Preview({ reading, onRole }: Props): ReactNode {
  const lines = reading.preview.slice(0, SHOWN_LINES);
  const fields = reading.fields.slice(0, lines[0]?.length);
  const all = counted(reading.fields.length, 'column');
  const extent = fields.length < reading.fields.length ? `${fields.length} of ${all}` : all;
  return (
    <Card title="Columns" aside={`The first lines, ${extent}`}>
      <div className={styles.preview}>
        <table className={table.table} aria-label="The first lines of the file">
          <thead>
            <tr>
              {fields.map((field) => {
                const name = field.name || `Column ${field.position}`;
                return (
                  <th key={field.position} scope="col" data-role={field.role}>
                    <strong title={name}>{name}</strong>
                    <Select
                      label={`Role of ${name}`}
                      options={ROLES[reading.layout]}
                      value={field.role}
                      onChange={(role) => onRole(field, role)}
                    />
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {lines.map((line, index) => (
              <tr key={index}>
                {fields.map(({ position, role }) => (
                  <td key={position} data-role={role}>
                    {line[position - 1]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
