import type { ReactNode } from 'react';
import { capitalised } from '../../../base/wording';
import type { Prediction } from '../../../model/queries/views';
import { workers } from '../../../workers/pool';
import { useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useWording } from '../wording';
import { ChanceBar, KnownAnswer, LevelBars } from './marks';
import { Empty, Intro, Pending, ScrollTable } from './parts';
import { useFilters } from './filters';
import { Name } from './names';

const LISTED = 100;

interface Props {
  label: string;
  cells: Prediction[];
  result: Result;
}

function CellList({ label, cells, result }: Props): ReactNode {
  const { rows, columns } = result.overview;
  const areKnown = cells[0]?.level !== undefined;
  const { noun, levelsHeading } = useWording();
  const names = [
    'Row',
    'Column',
    ...(areKnown ? ['Answer'] : []),
    ...(levelsHeading ? [levelsHeading] : []),
    capitalised(noun),
  ];
  return (
    <ScrollTable label={label} head={names}>
      {cells.map((cell) => (
        <tr key={`${cell.row} ${cell.column}`}>
          <th scope="row">
            <Name axis={rows} place={cell.row} />
          </th>
          <td>
            <Name axis={columns} place={cell.column} />
          </td>
          {cell.level !== undefined && (
            <td>
              <KnownAnswer level={cell.level} />
            </td>
          )}
          {levelsHeading && (
            <td>
              <LevelBars forecast={cell} />
            </td>
          )}
          <td>
            <ChanceBar chance={cell} />
          </td>
        </tr>
      ))}
    </ScrollTable>
  );
}

export function AskNext({ result }: { result: Result }): ReactNode {
  const filters = useFilters();
  // This visits every gap, so it goes to the workers that can be cancelled.
  const answer = useAnswer(
    'leastCertain',
    { model: result.model, count: LISTED, filters },
    workers,
  );
  const { value: cells } = answer;
  return (
    <>
      <Intro text="The gaps that the model is least sure of, at most one in a row. Their answers would teach it the most." />
      {!cells && <Pending answer={answer} label="Looking through every gap" />}
      {cells?.length === 0 && <Empty>There are no gaps here.</Empty>}
      {!!cells?.length && <CellList label="The least certain gaps" cells={cells} result={result} />}
    </>
  );
}

export function Surprises({ result }: { result: Result }): ReactNode {
  const { hasNoes } = useWording();
  const answer = useAnswer('surprises', {
    model: result.model,
    count: LISTED,
    filters: useFilters(),
  });
  return (
    <>
      <Intro
        text={
          hasNoes
            ? 'Your answers that the model finds least likely. They may be slips, lucky guesses or real exceptions.'
            : 'The yeses that fit their row’s other yeses least.'
        }
      />
      {answer.value ? (
        <CellList label="The most surprising answers" cells={answer.value} result={result} />
      ) : (
        <Pending answer={answer} label="Looking through every answer" />
      )}
    </>
  );
}
