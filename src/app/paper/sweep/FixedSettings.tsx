import type { ReactNode } from 'react';
import { LIMITS } from '../../../base/limits';
import { type VariableId, VARIABLES } from '../../../studies/conditions';
import { LINK_OPTIONS } from '../../explore/controls/SimulationControls';
import { Field } from '../../ui/Field';
import { NumberInput } from '../../ui/NumberInput';
import { Segmented } from '../../ui/Segmented';
import { changeFixed, useSweep } from './form';

interface NumberSetting {
  key:
    'rows' | 'columns' | 'rank' | 'spiky' | 'sigma' | 'fraction' | 'ridge' | 'alpha' | 'tolerance';
  /** The variable that takes its place when it is varied. */
  variable: VariableId;
  label?: string;
  symbol?: string;
  hint: string;
  least: number;
  most: number;
  isWhole?: boolean;
  /** What an empty box means, for a setting that may be left out. */
  placeholder?: string;
}

/** The largest of the paper's matrices. The command line takes more. */
const SIDE = { variable: 'rows', least: 2, most: 3000, isWhole: true } as const;
const RANK = { least: 1, most: LIMITS.rank, isWhole: true };

const SETTINGS: NumberSetting[] = [
  { ...SIDE, key: 'rows', label: 'Rows', hint: 'The height of the hidden matrix.' },
  {
    ...SIDE,
    key: 'columns',
    label: 'Columns',
    symbol: 'n',
    hint: 'The width of the hidden matrix.',
  },
  {
    ...RANK,
    key: 'rank',
    variable: 'rank',
    hint: 'How many patterns add up to the hidden matrix.',
  },
  {
    key: 'spiky',
    variable: 'spiky',
    label: 'Tails',
    least: 1,
    most: 1000,
    placeholder: 'flat',
    hint: 'The degrees of freedom of a spiky matrix’s factors. Empty the box for a non-spiky one.',
  },
  {
    key: 'sigma',
    variable: 'sigma',
    least: 1e-6,
    most: 1e6,
    hint: 'The size of the noise, which the methods are told.',
  },
  {
    key: 'fraction',
    variable: 'fraction',
    label: 'Observed',
    least: 0.001,
    most: 1,
    hint: 'The share of cells that give an answer. On a file, the share of the training answers to fit.',
  },
  {
    key: 'ridge',
    variable: 'ridge',
    least: 0,
    most: 1e9,
    hint: 'A penalty on large factors, for the methods that take one.',
  },
  {
    key: 'alpha',
    variable: 'alpha',
    least: 1e-6,
    most: 1e9,
    placeholder: 'auto',
    hint: 'The largest |θ| that the bounded methods allow for. If empty, it is the true one, or on a file, validation chooses.',
  },
  {
    key: 'tolerance',
    variable: 'tol',
    least: 0,
    most: 1,
    hint: 'A fit has converged when its objective changes by less than this share.',
  },
];

function FittedRanks(): ReactNode {
  const { from, to } = useSweep(({ fixed }) => fixed.candidates);
  return (
    <Field
      label="Fitted ranks"
      symbol="r"
      hint="Validation chooses among these. For Bayes, the highest is a ceiling."
    >
      <NumberInput
        {...RANK}
        label="Lowest rank"
        value={from}
        onChange={(rank) => changeFixed({ candidates: { from: rank, to: Math.max(rank, to) } })}
      />
      <NumberInput
        {...RANK}
        label="Highest rank"
        value={to}
        onChange={(rank) => changeFixed({ candidates: { from: Math.min(rank, from), to: rank } })}
      />
    </Field>
  );
}

/** A control for every setting that applies, but for the one that is varied. */
export function FixedSettings(): ReactNode {
  const { fixed, variable: varied, source } = useSweep();
  const applies = ({ variable }: NumberSetting): boolean =>
    variable !== varied && !(source === 'file' && VARIABLES[variable].needsTruth);

  return (
    <>
      {SETTINGS.filter(applies).map(({ key, variable, hint, ...input }) => {
        const { label = VARIABLES[variable].name, symbol = VARIABLES[variable].symbol } = input;
        return (
          <Field key={key} label={label} symbol={symbol} hint={hint}>
            <NumberInput
              {...input}
              label={label}
              value={fixed[key]}
              onChange={(value) => changeFixed({ [key]: value })}
              onClear={input.placeholder ? () => changeFixed({ [key]: undefined }) : undefined}
            />
          </Field>
        );
      })}
      {varied !== 'fitted-rank' && <FittedRanks />}
      <Field label="Link" symbol="F" hint="The curve that turns θ into the chance of a yes.">
        <Segmented
          label="Link"
          options={LINK_OPTIONS}
          value={fixed.link}
          onChange={(link) => changeFixed({ link })}
        />
      </Field>
    </>
  );
}
