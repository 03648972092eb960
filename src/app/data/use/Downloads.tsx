import { type ReactNode, useState } from 'react';
import { formatBytes } from '../../../base/wording';
import type { ExportRequest } from '../../../formats/writing/downloads';
import { delimiterOf, keptTextNote } from '../../../formats/writing/filled-table';
import { FileButton, NumberInput, Switch } from '../../ui';
import { copyOf, download, stemOf } from '../../ui/files';
import { newKey } from '../../ui/new-key';
import { useAttempt } from '../../ui/useAttempt';
import { useStaleness } from '../staleness';
import { type Result, useData } from '../store';
import { useWording } from '../wording';
import styles from './Downloads.module.css';
import { DownloadRow, ExportButton, SizedButton } from './ExportRow';

function ChosenPairs({ exporter }: { exporter(request: ExportRequest): ReactNode }): ReactNode {
  const pairs = useData((state) => state.pairs);
  const { attempt, failure } = useAttempt();
  const choose = (file: File): void =>
    attempt(async () => useData.setState({ pairs: { key: newKey(), file: await copyOf(file) } }));

  const description = pairs
    ? `The cells in ${pairs.file.name}, in its order.`
    : 'The cells in a file of yours, with a row’s id and a column’s on each line.';
  return (
    <DownloadRow
      title="Chosen pairs"
      description={failure ?? description}
      controls={<FileButton onFile={choose}>Choose pairs</FileButton>}
    >
      {pairs && exporter({ kind: 'pairs', ...pairs })}
    </DownloadRow>
  );
}

export function Downloads({ result }: { result: Result }): ReactNode {
  const { model, origin, name } = result;
  const { noun, example, levelsHeading } = useWording();
  const [count, setCount] = useState(10);
  const [guardFormulas, setGuardFormulas] = useState(true);
  const saysWhy = !!result.overview.report.rankedBy;
  const hasDetails = !!(result.overview.rows.details ?? result.overview.columns.details);
  const staleness = useStaleness(result);
  const stem = stemOf(name) + (staleness && staleness !== 'details' ? '-out-of-date' : '');
  const endingOf = ({ kind }: ExportRequest): string =>
    kind === 'filled' && delimiterOf(origin) === '\t' ? 'tsv' : 'csv';

  const exporter = (request: ExportRequest): ReactNode => (
    <ExportButton
      model={model}
      request={request}
      options={{ guardFormulas }}
      fileName={`${stem}-${request.kind}.${endingOf(request)}`}
    />
  );

  return (
    <ul className={styles.list}>
      <DownloadRow
        title="Your table, filled in"
        description={`${origin ? 'As you gave it' : 'The model’s answers'}, with each gap marked, such as “${example}”. ${keptTextNote(origin) ?? ''}`}
      >
        {exporter({ kind: 'filled', origin })}
      </DownloadRow>
      <DownloadRow
        title="Every gap"
        description={`A line per gap: row, column and the ${noun}${levelsHeading ? ', with the expected rating and each level’s chance' : ''}.`}
      >
        {exporter({ kind: 'gaps' })}
      </DownloadRow>
      <DownloadRow
        title="Each row’s best gaps"
        description={`The same lines, for each row’s likeliest gaps only${saysWhy ? ', with the yeses behind each' : ''}.`}
        controls={
          <NumberInput label="Gaps per row" isWhole least={1} value={count} onChange={setCount} />
        }
      >
        {exporter({ kind: 'best', count, saysWhy })}
      </DownloadRow>
      <ChosenPairs exporter={exporter} />
      <DownloadRow
        title="Summaries"
        description="The level of every row and column, with its uncertainty where the method gives one."
      >
        {exporter({ kind: 'summaries' })}
      </DownloadRow>
      <DownloadRow
        title="Factors"
        description="The numbers that the model holds for every row and column."
      >
        {exporter({ kind: 'factors' })}
      </DownloadRow>
      <DownloadRow
        title="Model file"
        description={`To open here again, or to use with onebit predict --model. It holds your answers too${hasDetails ? ', and every name and detail, so mind who you send it to' : ''}.`}
      >
        <SizedButton
          size={formatBytes(model.file.size)}
          onPress={() => download(model.file, `${stem}.model.json`)}
        />
      </DownloadRow>
      <li className={styles.row}>
        <Switch isOn={guardFormulas} onChange={setGuardFormulas}>
          Put an apostrophe before text that a spreadsheet would run as a formula, such as =1+1
        </Switch>
      </li>
    </ul>
  );
}
