import { type ReactNode, useMemo } from 'react';
import { useUnknownFigure } from '../shell/LinkProblem';
import { Toolbar } from './controls/Toolbar';
import styles from './Explore.module.css';
import { Heatmaps } from './heatmaps/Heatmaps';
import { CHART_IDS, Charts } from './results/Charts';
import { Legend } from './results/Legend';
import { useSettings } from './store';

/** One figure and its playback, for a course page's frame: the named chart, or else the heatmaps. */
export function Embedded({ figure }: { figure: string }): ReactNode {
  const validates = useSettings().rankChoice === 'validation';
  const known = useMemo(
    () => CHART_IDS.filter((id) => id !== 'validation' || validates),
    [validates],
  );
  const chart = known.find((id) => id === figure);
  useUnknownFigure(known);

  return (
    <div className={styles.embedded}>
      <Toolbar isBare />
      {chart ? <Charts only={chart} /> : <Heatmaps />}
      <Legend />
    </div>
  );
}
