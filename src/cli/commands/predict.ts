import { Command } from 'commander';
import { z } from 'zod';
import { InputError } from '../../engine/errors';
import { LIMITS } from '../../engine/limits';
import { formatBytes } from '../../tables/format-bytes';
import type { Model } from '../../tables/model';
import { readModel } from '../../tables/model-file';
import { readPairsFile } from '../../tables/pairs-file';
import { counted } from '../../tables/reading/wording';
import {
  checkExportSize,
  type Export,
  sizeOfExport,
  writeExport,
} from '../../tables/writing/exports';
import { keptTextNote, type Origin } from '../../tables/writing/filled-table';
import { describeFit } from '../describe-fit';
import { STANDARD_STREAM, withInput } from '../files';
import { addFitFlags } from '../fit-flags';
import { fitFile } from '../fitting';
import { type Flags, numberOf, parseFlags, textOf } from '../flags';
import { writeWithProgress } from '../output';
import { checkPaths } from '../paths';
import { addReadFlags } from '../read-flags';
import { printJson, tell, warn } from '../terminal';

const choiceSchema = z.object({
  top: z.int('a whole number from 1').min(1).optional(),
  export: z.enum(['filled', 'summaries', 'factors'], 'filled, summaries or factors').optional(),
});

async function exportFrom(flags: Flags): Promise<Export> {
  const given = ['pairs', 'top', 'export'].filter((name) => flags[name] !== undefined);
  if (given.length > 1) {
    throw new InputError(`--${given.join(' and --')} each say what to write. Give one of them.`);
  }
  const choice = parseFlags(
    choiceSchema,
    { top: numberOf(flags.top), export: flags.export },
    flags,
  );
  const pairsPath = textOf(flags.pairs);
  if (pairsPath) return { kind: 'pairs', pairs: await withInput(pairsPath, readPairsFile) };
  if (choice.top) return { kind: 'best', count: choice.top };
  return { kind: choice.export ?? 'gaps' };
}

async function modelFrom(
  path: string | undefined,
  flags: Flags,
  wanted: Export,
): Promise<{ model: Model; origin?: Origin }> {
  const modelPath = textOf(flags.model);
  if (modelPath && !path) {
    // The flags for reading and fitting are the ones listed under a heading.
    const idle = predictCommand.options.find(
      (option) => option.helpGroupHeading && option.attributeName() in flags,
    );
    if (idle) throw new InputError(`A saved model is already fitted, so leave out ${idle.long}.`);
    const model = await withInput(modelPath, readModel);
    warn(model.report.warnings);
    return { model };
  }
  if (!path || modelPath) {
    throw new InputError('Give either a table to fit, or a saved model with --model.');
  }
  const { result, origin, wholeModel } = await fitFile(path, flags, (table) =>
    checkExportSize(sizeOfExport(table, wanted), LIMITS.exportBytes),
  );
  tell(describeFit(result).join('\n'));
  return { model: await wholeModel(), origin };
}

async function predict(path: string | undefined, flags: Flags): Promise<void> {
  const out = textOf(flags.out) ?? STANDARD_STREAM;
  if (flags.json && out === STANDARD_STREAM) {
    throw new InputError(
      '--json needs standard output, so send the predictions to a file with --out.',
    );
  }
  const otherInputs = [flags.model, flags.pairs, flags.test, flags.truth].map(textOf);
  await checkPaths({ inputs: [path, ...otherInputs], outputs: [out] });

  const chosen = await exportFrom(flags);
  const { model, origin } = await modelFrom(path, flags, chosen);
  const wanted = chosen.kind === 'filled' ? { ...chosen, origin } : chosen;
  const { lines, bytes } = sizeOfExport(model, wanted);
  checkExportSize({ lines, bytes }, LIMITS.exportBytes);
  tell(`Writing ${counted(lines, 'line')}, about ${formatBytes(bytes)}.`);
  const keptText = chosen.kind === 'filled' && keptTextNote(origin);
  if (keptText) tell(keptText);
  const pieces = writeExport(model, wanted, { guardFormulas: flags.guardFormulas === true });
  await writeWithProgress(out, pieces, bytes);
  if (flags.json) printJson({ ...model.report, lines });
}

export const predictCommand = new Command('predict')
  .description('write the chance of a yes for every gap, as CSV')
  .argument('[file]', 'the table to fit, or - for standard input')
  .option('--model <file>', 'use a saved model instead of a table')
  .option('--pairs <file>', 'only the cells in this file, whose header is row,column')
  .option('--top <count>', 'only each row’s likeliest gaps')
  .option('--export <kind>', 'instead, write the filled table, the summaries or the factors')
  .option('--out <file>', 'where to write (default: standard output)')
  .option('--guard-formulas', 'put an apostrophe before a label that a spreadsheet would run')
  .option('--json', 'with --out, print what was written as JSON')
  .action(predict);

addReadFlags(addFitFlags(predictCommand));
