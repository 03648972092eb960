import { Eraser } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { capitalised } from '../../../base/wording';
import type { Forecast } from '../../../data/forecast';
import { Button, Notice, Segmented, Select } from '../../ui';
import { type Sort, SortableHeader, sortedBy } from '../../ui/sorting';
import { useAnswer } from '../../ui/useAnswer';
import { setNewRow } from '../results';
import { type Result, useData } from '../store';
import { useWording } from '../wording';
import { ChanceBar, LevelBars } from './marks';
import { NewRowsFile } from './NewRowsFile';
import { Intro, ScrollTable } from './parts';
import { useSearch } from './useSearch';
import styles from './Use.module.css';
import { useWindow } from './useWindow';
import { Name, nameAt } from './names';

const NOT_SAID = { id: 'missing', name: 'Not said' };

/** Longer labels than this, end to end, go in a menu, and on a phone all but yes and no do. */
const MOST_SHOWN_CHARACTERS = innerWidth > 760 ? 24 : 8;

interface ChoiceProps {
  label: string;
  level: number | undefined;
  onChange(level: number | undefined): void;
}

function AnswerChoice({ label, level, onChange }: ChoiceProps): ReactNode {
  const { choices } = useWording();
  const isShort = choices.map(({ name }) => name).join('  ').length <= MOST_SHOWN_CHARACTERS;
  const Choice = isShort ? Segmented : Select;

  return (
    <Choice
      label={label}
      options={[...choices, NOT_SAID]}
      value={choices.find((choice) => choice.level === level)?.id ?? NOT_SAID.id}
      onChange={(id) => onChange(choices.find((choice) => choice.id === id)?.level)}
    />
  );
}

/** The level given to each column, which is kept with the result. */
function useGivenLevels(
  result: Result,
): [Map<number, number>, (column: number, level?: number) => void] {
  const columnIds = result.overview.columns.ids;
  const { labels } = useWording();
  const saved = useData(({ newRows }) => newRows[result.model.key]) ?? [];
  const given = saved
    .map(([id, label]) => [columnIds.indexOf(id), labels.indexOf(label)] as const)
    .filter((places) => !places.includes(-1));

  function give(column: number, level?: number): void {
    const answers = saved.filter(([id]) => id !== columnIds[column]);
    if (level !== undefined) answers.push([columnIds[column], labels[level]]);
    void setNewRow(result, answers);
  }
  return [new Map(given), give];
}

export function NewRow({ result }: { result: Result }): ReactNode {
  const axis = result.overview.columns;
  const { noun, levelsHeading } = useWording();
  const { found, box, noMatch } = useSearch(result.overview, 'V');
  const [given, give] = useGivenLevels(result);
  const answers = [...given].map(([column, level]) => ({ column, level }));
  const { value: chances, failure } = useAnswer('newRow', { model: result.model, answers });

  // Sorted by the chances as they were when asked, or each answer would move the lines about.
  const [order, setOrder] = useState<{ sort: Sort<'id' | 'chance'>; by?: Forecast[] }>();
  const sorting = {
    sort: order?.sort,
    onSort: (sort: Sort<'id' | 'chance'>) => setOrder({ sort, by: chances }),
  };
  const columns = useMemo(() => {
    if (!order) return found;
    const valueOf = (column: number): string | number | undefined =>
      order.sort.by === 'id' ? nameAt(axis, column) : order.by?.[column].probability;
    return sortedBy(found, valueOf, order.sort.isDescending);
  }, [axis, found, order]);
  const shown = useWindow(columns);

  const head = (
    <>
      <SortableHeader column="id" {...sorting}>
        Column
      </SortableHeader>
      <th scope="col" className={styles.answers}>
        Answer
      </th>
      {levelsHeading && <th scope="col">{levelsHeading}</th>}
      <SortableHeader column="chance" {...sorting}>
        {capitalised(noun)}
      </SortableHeader>
    </>
  );
  return (
    <>
      <Intro text="Click in a few answers for someone new, and watch the rest of their row change.">
        <Button
          icon={Eraser}
          isDisabled={answers.length === 0}
          onPress={() => void setNewRow(result, [])}
        >
          Clear
        </Button>
        {box}
      </Intro>
      {failure && <Notice kind="error">{failure}</Notice>}
      <ScrollTable label="A new row" className={styles.newRow} head={head} window={shown}>
        {shown.items.map((column) => (
          <tr key={column}>
            <th scope="row">
              <Name axis={axis} place={column} />
            </th>
            <td>
              <AnswerChoice
                label={`Answer for ${nameAt(axis, column)}`}
                level={given.get(column)}
                onChange={(level) => give(column, level)}
              />
            </td>
            {levelsHeading && <td>{chances && <LevelBars forecast={chances[column]} />}</td>}
            <td>{chances && <ChanceBar chance={chances[column]} />}</td>
          </tr>
        ))}
      </ScrollTable>
      {noMatch}
      <NewRowsFile result={result} />
    </>
  );
}
