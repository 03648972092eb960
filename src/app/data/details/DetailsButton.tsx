import { Tags } from 'lucide-react';
import { type ReactNode, useState } from 'react';

import { type Side, SIDES } from '../../../compute/linalg/factors';
import { Button } from '../../ui';
import { Modal } from '../../ui/Modal';
import { useAttempt } from '../../ui/useAttempt';
import { changeDetails, type Subject, useSubject } from './change';

import { SideDetails } from './SideDetails';

/** Opens the details of the table or the result in view. */
export function DetailsButton(): ReactNode {
  const subject = useSubject();
  if (!subject) return null;
  const hasDetails = [subject.rows, subject.columns].some(({ details }) =>
    details?.some(({ isOwn }) => !isOwn),
  );
  const trigger = (
    <Button isLarge icon={Tags}>
      {hasDetails ? 'Names and details…' : 'Add names and details…'}
    </Button>
  );
  return (
    <Modal
      trigger={trigger}
      title="Names and details"
      introduction="Add a table with a line about each row or column. Its names replace the ids on screen, and its groups and numbers can colour, filter and inform the fit."
    >
      <Sides subject={subject} />
    </Modal>
  );
}

/** One change is made at a time, as each builds on the last. */
function Sides({ subject }: { subject: Subject }): ReactNode {
  const { attempt, cancel, failure } = useAttempt();
  const [latest, setLatest] = useState<Side>();
  return SIDES.map((side) => (
    <SideDetails
      key={side}
      subject={subject}
      side={side}
      failure={(side === latest ? failure : undefined) ?? subject.detailsFailures?.[side]}
      onCancel={side === latest ? cancel : undefined}
      onChange={(change) => {
        if (cancel) return;
        setLatest(side);
        attempt(async (signal) => changeDetails(subject, side, await change, signal));
      }}
    />
  ));
}
