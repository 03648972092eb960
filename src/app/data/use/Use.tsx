import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { type Key, Tab, TabList, TabPanel, Tabs } from 'react-aria-components';

import { Button, Warnings } from '../../ui';

import { withoutFlags } from '../../ui/failure';
import { OutOfDate } from '../OutOfDate';
import type { Result } from '../store';
import { WordingContext, wordingOf } from '../wording';
import { BestGaps } from './BestGaps';
import { AskNext, Surprises } from './CellLists';
import { CompletedTable } from './CompletedTable';
import { Downloads } from './Downloads';
import { NewRow } from './NewRow';
import { PatternMap } from './PatternMap';
import { Summaries } from './Summaries';
import styles from './Use.module.css';
import { Verdict } from './Verdict';
import { detailOf } from '../../../data/axis';
import type { Filters } from '../../../data/details/groups';
import { DetailsButton } from '../details/DetailsButton';
import { FilterBar } from './FilterBar';
import { FiltersContext } from './filters';
import { FurtherRows } from './FurtherRows';

interface View {
  name: string;
  needsGaps?: boolean;
  /** Whether a list of yeses lacks it, since a score says nothing of doubt. */
  needsNoes?: boolean;
  /** Whether a model of new rows lacks it. */
  needsFit?: boolean;
  show(result: Result): ReactNode;
}

const VIEWS: View[] = [
  { name: 'Table', show: (result) => <CompletedTable result={result} /> },
  { name: 'Best gaps', needsGaps: true, show: (result) => <BestGaps result={result} /> },
  {
    name: 'Ask next',
    needsGaps: true,
    needsNoes: true,
    show: (result) => <AskNext result={result} />,
  },
  { name: 'Surprises', show: (result) => <Surprises result={result} /> },
  { name: 'Rows', show: (result) => <Summaries result={result} side="U" /> },
  { name: 'Columns', needsFit: true, show: (result) => <Summaries result={result} side="V" /> },
  { name: 'Map', show: (result) => <PatternMap result={result} /> },
  { name: 'New row', needsFit: true, show: (result) => <NewRow result={result} /> },
  { name: 'Downloads', show: (result) => <Downloads result={result} /> },
];

export function Use({ result }: { result: Result }): ReactNode {
  const { rows, columns, kind, known, gaps, report, isOfNewRows } = result.overview;
  const hasGaps = (gaps ?? rows.ids.length * columns.ids.length - known) > 0;
  const wording = wordingOf(kind);
  const views = VIEWS.filter(({ needsNoes }) => wording.hasNoes || !needsNoes)
    .filter(({ needsGaps }) => hasGaps || !needsGaps)
    .filter(({ needsFit }) => !isOfNewRows || !needsFit);
  const [view, setView] = useState<Key>(hasGaps ? 'Table' : 'Rows');

  const [chosen, setFilters] = useState<Filters>({});
  // A filter goes when its detail does.
  const filters = useMemo(
    () => ({
      U: detailOf(rows, chosen.U?.detail) && chosen.U,
      V: detailOf(columns, chosen.V?.detail) && chosen.V,
    }),
    [chosen, rows, columns],
  );

  const actions = (
    <>
      <DetailsButton />
      <Button look="primary" isLarge icon={Download} onPress={() => setView('Downloads')}>
        Download
      </Button>
    </>
  );
  return (
    <WordingContext value={wording}>
      <OutOfDate result={result} />
      <Verdict result={result} actions={actions} />
      <Warnings texts={report.warnings.map(withoutFlags)} />
      <FurtherRows result={result} />
      <Tabs className={styles.tabs} selectedKey={view} onSelectionChange={setView}>
        <div className={styles.tabBar}>
          <TabList className={styles.tabList} aria-label="Views of the model">
            {views.map(({ name }) => (
              <Tab key={name} id={name}>
                {name}
              </Tab>
            ))}
          </TabList>
          {view !== 'Downloads' && (
            <FilterBar axes={result.overview} filters={filters} onChange={setFilters} />
          )}
        </div>
        {views.map(({ name, show }) => (
          <TabPanel key={name} id={name} className={styles.panel}>
            <FiltersContext value={filters}>{show(result)}</FiltersContext>
          </TabPanel>
        ))}
      </Tabs>
    </WordingContext>
  );
}
