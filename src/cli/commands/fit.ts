import { Command } from 'commander';
import { InputError } from '../../engine/errors';
import { leastRankOf } from '../../engine/fit';
import { checkModelSize, modelPieces } from '../../tables/model-file';
import { describeFit } from '../describe-fit';
import { STANDARD_STREAM } from '../files';
import { addFitFlags } from '../fit-flags';
import { fitFile } from '../fitting';
import { type Flags, textOf } from '../flags';
import { writeOutput } from '../output';
import { checkPaths } from '../paths';
import { addReadFlags } from '../read-flags';
import { print, printJson } from '../terminal';

async function fit(path: string, flags: Flags): Promise<void> {
  const modelPath = textOf(flags.model);
  if (modelPath === STANDARD_STREAM) {
    throw new InputError('Standard output carries the result, so give --model a file name.');
  }
  await checkPaths({
    inputs: [path, textOf(flags.test), textOf(flags.truth)],
    outputs: [modelPath, STANDARD_STREAM],
  });

  const { result, wholeModel } = await fitFile(path, flags, (table, settings) => {
    if (modelPath) checkModelSize(table, leastRankOf(settings));
  });
  if (modelPath) await writeOutput(modelPath, modelPieces(await wholeModel()));
  // Scores for ranking have no accuracy or log-loss, but the fields are always there.
  const test = result.test && { accuracy: null, logLoss: null, ...result.test };
  if (flags.json) printJson({ ...result, test });
  else print(describeFit(result));
}

export const fitCommand = new Command('fit')
  .description('fit a table, score the fit, and save the model')
  .argument('<file>', 'the table, or - for standard input')
  .option('--model <file>', 'save the model of all the answers here')
  .option('--json', 'print the result as JSON')
  .action(fit);

addReadFlags(addFitFlags(fitCommand));
