import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { counted, formatBytes } from '../../../../base/wording';
import type { CsvOptions } from '../../../../formats/writing/csv';
import type { ExportRequest } from '../../../../formats/writing/downloads';
import type { ExportSize } from '../../../../formats/writing/exports';
import type { ModelFile } from '../../../../workers/jobs/models';
import { workers } from '../../../../workers/pool';
import { Button, Notice, Progress } from '../../../ui';
import { download } from '../../../ui/files';
import { useAnswer } from '../../../ui/useAnswer';
import { useAttempt } from '../../../ui/useAttempt';
import styles from './Downloads.module.css';

interface RowProps {
  title: string;
  description: ReactNode;
  /** Controls that say what the download holds. */
  controls?: ReactNode;
  children?: ReactNode;
}

export function DownloadRow({ title, description, controls, children }: RowProps): ReactNode {
  return (
    <li className={styles.row} aria-label={title}>
      <div className={styles.words}>
        <strong>{title}</strong>
        <p>{description}</p>
      </div>
      {controls}
      {children}
    </li>
  );
}

export function SizedButton(props: {
  size?: string;
  isPrimary?: boolean;
  onPress(): void;
}): ReactNode {
  return (
    <div className={styles.action}>
      <span>{props.size}</span>
      <Button
        look={props.isPrimary ? 'primary' : 'plain'}
        icon={Download}
        isDisabled={!props.size}
        onPress={props.onPress}
      >
        Download
      </Button>
    </div>
  );
}

interface ExportProps {
  model: ModelFile;
  request: ExportRequest;
  options: CsvOptions;
  fileName: string;
}

function describeSize({ kind }: ExportRequest, { lines, bytes }: ExportSize): string {
  return kind === 'report'
    ? 'one HTML page'
    : `${counted(lines, 'line')}, about ${formatBytes(bytes)}`;
}

/** States an export's size, and writes it when asked, with progress and a way to cancel. */
export function ExportButton({ model, request, options, fileName }: ExportProps): ReactNode {
  const { value: size, failure: sizeFailure } = useAnswer('exportSize', { model, request });
  const { attempt, cancel, failure } = useAttempt();
  const [bytes, setBytes] = useState(0);

  async function write(signal: AbortSignal): Promise<void> {
    setBytes(0);
    const input = { model, request, options };
    const onReports = (totals: number[]): void => setBytes(totals[totals.length - 1]);
    download(await workers.run('exportFile', input, { signal, onReports }), fileName);
  }

  const problem = failure ?? sizeFailure;
  return (
    <>
      {cancel && size ? (
        <div className={styles.writing}>
          <Progress
            label={`Writing: ${formatBytes(bytes)}`}
            share={Math.min(1, bytes / size.bytes || 0)}
            onCancel={cancel}
          />
        </div>
      ) : (
        <SizedButton
          size={size && describeSize(request, size)}
          isPrimary={request.kind === 'report'}
          onPress={() => attempt(write)}
        />
      )}
      {problem && (
        <div className={styles.problem}>
          <Notice kind="error">{problem}</Notice>
        </div>
      )}
    </>
  );
}
