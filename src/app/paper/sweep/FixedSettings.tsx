import type { ReactNode } from 'react';
import { z } from 'zod';
import { type VariableId, VARIABLES } from '../../../studies/conditions';
import { GapsField } from '../../explore/controls/GapsField';
import { LINK_OPTIONS } from '../../explore/controls/SimulationControls';
import { ChoiceField, Field, NumberField, NumberInput } from '../../ui';
import type { Range } from '../../ui/typed-number';
import { changeFixed, useSweep } from './form';

/** Its range is the option's own, unless it gives a narrower one. */
interface NumberSetting extends Range {
  key:
    'rows' | 'columns' | 'rank' | 'spiky' | 'sigma' | 'fraction' | 'ridge' | 'alpha' | 'tolerance';
  /** The variable that takes its place when it is varied. */
  variable: VariableId;
  label?: string;
  symbol?: string;
  hint: string;

  /** What an empty box means, for a setting that may be left out. */
  placeholder?: string;
}

function rangeOf(schema: z.ZodType): Range {
  const { minimum, maximum, type } = z.toJSONSchema(schema);
  return { least: minimum, most: maximum, isWhole: type === 'integer' };
}

/** The largest of the paper's matrices. The command line takes more. */
const SIDE = { variable: 'rows', least: 2, most: 3000, isWhole: true } as const;
const RANK = rangeOf(VARIABLES.rank.schema);

const SETTINGS: NumberSetting[] = [
  { ...SIDE, key: 'rows', label: 'Rows', hint: 'The height of the hidden matrix.' },
  {
    ...SIDE,
    key: 'columns',
    label: 'Columns',
    symbol: 'n',
    hint: 'The width of the hidden matrix.',
  },
  { key: 'rank', variable: 'rank', hint: 'How many patterns add up to the hidden matrix.' },
  {
    key: 'spiky',
    variable: 'spiky',
    label: 'Tails',
    placeholder: 'flat',
    hint: 'The degrees of freedom of a spiky matrix’s factors. Empty the box for a non-spiky one.',
  },
  {
    key: 'sigma',
    variable: 'sigma',
    hint: 'The size of the noise, which the methods are told.',
  },
  {
    key: 'fraction',
    variable: 'fraction',
    label: 'Observed',
    least: 0.001,
    hint: 'The share of cells that give an answer. On a file, the share of the training answers to fit.',
  },
  {
    key: 'ridge',
    variable: 'ridge',
    hint: 'A penalty on large factors, for the methods that take one.',
  },
  {
    key: 'alpha',
    variable: 'alpha',
    placeholder: 'auto',
    hint: 'The largest |θ| that the bounded methods allow for. If empty, it is the true one, or on a file, validation chooses.',
  },
  {
    key: 'tolerance',
    variable: 'tol',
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
          <NumberField
            key={key}
            label={label}
            symbol={symbol}
            hint={hint}
            {...rangeOf(VARIABLES[variable].schema)}
            {...input}
            value={fixed[key]}
            onChange={(value) => changeFixed({ [key]: value })}
            onClear={input.placeholder ? () => changeFixed({ [key]: undefined }) : undefined}
          />
        );
      })}
      {source === 'simulation' && (
        <GapsField value={fixed.gaps} onChange={(gaps) => changeFixed({ gaps })} />
      )}
      {varied !== 'fitted-rank' && <FittedRanks />}
      <ChoiceField
        label="Link"
        symbol="F"
        hint="The curve that turns θ into the chance of a yes."
        options={LINK_OPTIONS}
        value={fixed.link}
        onChange={(link) => changeFixed({ link })}
      />
    </>
  );
}
