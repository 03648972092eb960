import { Command } from 'commander';
import { InputError } from '../../base/errors';
import { checkModelSize, modelPieces } from '../../formats/model-file';
import { leastRankOf } from '../../model/fit';
import { describeFit } from '../describe-fit';
import { STANDARD_STREAM } from '../files';
import { addFitFlags, fitFile } from '../fitting';
import { type Flags, textOf } from '../flags';
import { writeOutput } from '../output';
import { checkPaths } from '../paths';
import { print, printJson } from '../terminal';
import { detailsPaths } from '../details';

async function fit(path: string, flags: Flags): Promise<void> {
  const modelPath = textOf(flags.model);
  if (modelPath === STANDARD_STREAM) {
    throw new InputError('Standard output carries the result, so give --model a file name.');
  }
  await checkPaths({
    inputs: [path, textOf(flags.test), textOf(flags.truth), ...detailsPaths(flags)],
    outputs: [modelPath, STANDARD_STREAM],
  });

  const { result, model } = await fitFile(path, flags, {
    onlyTests: !modelPath,
    checkFirst: modelPath
      ? (table, settings) => checkModelSize(table, leastRankOf(settings))
      : undefined,
  });
  if (modelPath) await writeOutput(modelPath, modelPieces(model));
  // Scores for ranking have no accuracy or log-loss, but the fields are always there.
  const test = result.test && { accuracy: null, logLoss: null, ...result.test };
  if (flags.json) printJson({ ...result, test });
  else print(describeFit(result, model.kind));
}

export const fitCommand = new Command('fit')
  .description('fit a table, score the fit, and save the model')
  .argument('<file>', 'the table, or - for standard input')
  .option('--model <file>', 'save the model of all the answers here')
  .option('--json', 'print the result as JSON')
  .action(fit);

addFitFlags(fitCommand);
