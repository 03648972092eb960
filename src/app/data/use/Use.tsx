import { type ReactNode, useMemo } from 'react';
import { withoutFlags } from '../../../base/wording';
import { Warnings } from '../../ui';
import { DetailsButton } from '../details/DetailsButton';
import { OutOfDate } from '../OutOfDate';
import type { Result } from '../store';
import { WordingContext, wordingOf } from '../wording';
import { DownloadsButton } from './downloads/Downloads';
import { FurtherRows } from './FurtherRows';
import { Verdict } from './Verdict';
import { Views } from './Views';

export function Use({ result }: { result: Result }): ReactNode {
  const { kind, nouns, report } = result.overview;
  const wording = useMemo(() => wordingOf(kind, nouns), [kind, nouns]);
  const actions = (
    <>
      <DetailsButton />
      <DownloadsButton result={result} />
    </>
  );
  return (
    <WordingContext value={wording}>
      <OutOfDate result={result} />
      <Verdict result={result} actions={actions} />
      <Warnings texts={report.warnings.map(withoutFlags)} />
      <FurtherRows result={result} />
      <Views result={result} />
    </WordingContext>
  );
}
