import type { CSSProperties, ReactNode } from 'react';
import { CheckboxButton, CheckboxField, CheckboxGroup } from 'react-aria-components';
import { METHOD_IDS, type MethodId, METHODS } from '../../../methods/registry';
import { Hint } from '../../ui';
import { MethodCard, MethodDot } from '../MethodLabel';
import styles from './Sidebar.module.css';

interface Props {
  methods: MethodId[];
  onChange(methods: MethodId[]): void;
}

export function MethodChips({ methods, onChange }: Props): ReactNode {
  return (
    <CheckboxGroup
      className={styles.chips}
      aria-label="Methods"
      value={methods}
      onChange={(ticked) => onChange(METHOD_IDS.filter((id) => ticked.includes(id)))}
    >
      {METHODS.map((method) => (
        <Hint key={method.id} hint={<MethodCard method={method} />}>
          <CheckboxField value={method.id}>
            <CheckboxButton
              className={styles.chip}
              style={{ '--method': method.colour } as CSSProperties}
            >
              <MethodDot method={method} />
              {method.inPaper === 'compared' ? method.name : `${method.name}*`}
            </CheckboxButton>
          </CheckboxField>
        </Hint>
      ))}
      <span className={styles.footnote}>* not run in the paper</span>
    </CheckboxGroup>
  );
}
