import { type ReactNode, useMemo, useState } from 'react';
import type { Side } from '../../../compute/linalg/factors';
import { axisOf, SIDE_NOUNS } from '../../../data/dataset';
import type { Detail } from '../../../data/details/detail';
import { groupableDetails } from '../../../data/details/groups';
import type { Summary } from '../../../model/queries/summaries';
import type { ModelOverview } from '../../../model/queries/views';
import { Select } from '../../ui';
import { useWording } from '../wording';
import { usualColouring } from './map-colours';
import styles from './parts.module.css';

const [NOTHING, CHANCE] = ['nothing', 'chance'];
const idOf = ({ name }: Detail): string => `detail ${name}`;

interface Colouring {
  colouring?: Pick<Detail, 'type' | 'texts'>;
  /** The control that chooses it. */
  choice: ReactNode;
}

/** What a side's points are coloured by: nothing, their mean chance, or any of their details. */
export function useColouring(
  overview: ModelOverview,
  side: Side,
  summaries?: Summary[],
): Colouring {
  const { noun } = useWording();
  const [chosen, setChosen] = useState<Partial<Record<Side, string>>>({});
  const { details, usual } = useMemo(() => {
    const axis = axisOf(overview, side);
    const worths = overview.report.details?.filter(({ of }) => of === SIDE_NOUNS[side]);
    return { details: groupableDetails(axis), usual: usualColouring(axis, worths ?? []) };
  }, [overview, side]);
  const chances = useMemo(
    () =>
      summaries && {
        type: 'number' as const,
        texts: summaries.map(({ probability }) => probability.toFixed(2)),
      },
    [summaries],
  );

  const options = [
    { id: NOTHING, name: 'nothing' },
    { id: CHANCE, name: `mean ${noun}` },
    ...details.map((detail) => ({ id: idOf(detail), name: detail.name })),
  ];
  const value =
    options.find(({ id }) => id === chosen[side])?.id ?? (usual ? idOf(usual) : NOTHING);
  return {
    colouring: value === CHANCE ? chances : details.find((detail) => idOf(detail) === value),
    choice: (
      <div className={styles.colouring}>
        Colour by
        <Select
          label="Colour by"
          options={options}
          value={value}
          onChange={(id) => setChosen({ ...chosen, [side]: id })}
        />
      </div>
    ),
  };
}
