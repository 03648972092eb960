import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Key, Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { counted } from '../../../base/wording';
import { kindOf } from '../../../data/kinds';
import { methodOf } from '../../../methods/registry';
import { useSlot, yourTable } from '../../dataset/tables';
import { Button, Warnings } from '../../ui';
import { Lead } from '../Lead';
import { OutOfDate } from '../OutOfDate';
import { goTo, type Result } from '../store';
import { WordingContext, wordingOf } from '../wording';
import { BestGaps } from './BestGaps';
import { AskNext, Surprises } from './CellLists';
import { CompletedTable } from './CompletedTable';
import { Downloads } from './Downloads';
import { NewRow } from './NewRow';
import { PatternMap } from './PatternMap';
import { Summaries } from './Summaries';
import styles from './Use.module.css';

interface View {
  name: string;
  needsGaps?: boolean;
  show(result: Result): ReactNode;
}

const VIEWS: View[] = [
  { name: 'Table', show: (result) => <CompletedTable result={result} /> },
  { name: 'Best gaps', needsGaps: true, show: (result) => <BestGaps result={result} /> },
  { name: 'Ask next', needsGaps: true, show: (result) => <AskNext result={result} /> },
  { name: 'Surprises', show: (result) => <Surprises result={result} /> },
  { name: 'Rows', show: (result) => <Summaries result={result} side="U" /> },
  { name: 'Columns', show: (result) => <Summaries result={result} side="V" /> },
  { name: 'Map', show: (result) => <PatternMap result={result} /> },
  { name: 'New row', show: (result) => <NewRow result={result} /> },
  { name: 'Downloads', show: (result) => <Downloads result={result} /> },
];

export function Use({ result }: { result: Result }): ReactNode {
  const { rows, columns, kind, known, report } = result.overview;
  const hasGaps = known < rows.ids.length * columns.ids.length;
  const views = VIEWS.filter(({ needsGaps }) => hasGaps || !needsGaps);
  const [view, setView] = useState<Key>(hasGaps ? 'Table' : 'Rows');
  const { dataset } = useSlot(yourTable);
  const isOfDataset = !!dataset && dataset.key === result.datasetKey;
  const verdict = result.test?.own && kindOf(kind).account(result.test.own.assessment);

  const size = `${counted(rows.ids.length, 'row')} and ${counted(columns.ids.length, 'column')}`;
  const actions = (
    <Button look="primary" isLarge icon={Download} onPress={() => setView('Downloads')}>
      Download
    </Button>
  );
  return (
    <WordingContext value={wordingOf(kind)}>
      <OutOfDate result={result} />
      <Lead headline={verdict?.headline ?? `A saved model of ${size}`} actions={actions}>
        {verdict?.detail ??
          `${methodOf(report.method).name} at rank ${report.rank}, fitted on ${counted(known, 'answer')}.`}{' '}
        {isOfDataset && (
          <Button look="link" onPress={() => goTo('fit')}>
            See the scores
          </Button>
        )}
      </Lead>
      <Warnings texts={report.warnings} />
      <Tabs className={styles.tabs} selectedKey={view} onSelectionChange={setView}>
        <TabList className={styles.tabList} aria-label="Views of the model">
          {views.map(({ name }) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        {views.map(({ name, show }) => (
          <TabPanel key={name} id={name} className={styles.panel}>
            {show(result)}
          </TabPanel>
        ))}
      </Tabs>
    </WordingContext>
  );
}
