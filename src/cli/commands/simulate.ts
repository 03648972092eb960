import { Command } from 'commander';
import { z } from 'zod';
import { InputError } from '../../engine/errors';
import { simulationSchema } from '../../engine/settings';
import { simulate } from '../../engine/simulate';
import { finish } from '../../engine/task';
import { inChunks } from '../../tables/writing/csv';
import { answerLines, truthJson } from '../../tables/writing/simulation';
import { STANDARD_STREAM } from '../files';
import { type Flags, matrixFlags, numberOf, parseFlags, textOf } from '../flags';
import { writeOutput, writeWithProgress } from '../output';
import { checkPaths } from '../paths';
import { withProgress } from '../progress';
import { print, printJson, tell } from '../terminal';

const outputSchema = z.object({
  out: z.string(),
  layout: z.enum(['wide', 'long'], 'wide or long'),
});

async function writeSimulation(flags: Flags): Promise<void> {
  const given = {
    ...matrixFlags(flags),
    levels: numberOf(flags.levels),
    seed: numberOf(flags.seed),
  };
  const settings = parseFlags(simulationSchema, given, flags, { columns: 'cols' });
  const { out, layout } = parseFlags(outputSchema, flags, flags);
  const truthPath = textOf(flags.truth);
  const usesStandardOutput = [out, truthPath].includes(STANDARD_STREAM);
  if (flags.json && usesStandardOutput) {
    throw new InputError('--json needs standard output, so give --out and --truth file names.');
  }
  await checkPaths({ inputs: [], outputs: [out, truthPath] });

  const simulation = await withProgress('Simulating', (show) => finish(simulate(settings, show)));
  const { observations, spikiness, largestEntry } = simulation;
  const lineBytes = `r${settings.rows},c${settings.columns},1\n`.length;
  const bytes =
    layout === 'long'
      ? lineBytes * observations.levels.length
      : settings.rows * settings.columns + observations.levels.length;
  await writeWithProgress(out, inChunks(answerLines(observations, layout)), bytes);
  if (truthPath) await writeOutput(truthPath, [truthJson(simulation)]);

  const observed = observations.levels.length;
  const summary =
    `${observed.toLocaleString('en-US')} answers from a ${settings.rows} × ${settings.columns} ` +
    `matrix of rank ${settings.rank} and spikiness ${spikiness.toFixed(2)}.`;
  if (flags.json) printJson({ spikiness, observed, alpha: largestEntry });
  else if (usesStandardOutput) tell(summary);
  else print([summary]);
}

export const simulateCommand = new Command('simulate')
  .description('draw a hidden matrix, and write yes/no answers from it')
  .option('--rows <count>', 'm', '300')
  .option('--cols <count>', 'n', '300')
  .option('--rank <rank>', 'the rank of the hidden matrix', '2')
  .option('--fraction <share>', 'ρ, the share of cells that are observed', '0.5')
  .option('--link <link>', 'logistic or probit', 'logistic')
  .option('--sigma <number>', 'σ, the noise level', '1')
  .option('--spiky <number>', 'ν: draw the factors from Student’s t with these degrees of freedom')
  .option('--levels <count>', 'write ratings from 1 to this, up to 11, instead of yes and no')
  .option('--seed <number>', 'the same seed gives the same bytes', '1')
  .option('--out <file>', 'where to write the table', STANDARD_STREAM)
  .option('--layout <layout>', 'wide or long', 'wide')
  .option('--truth <file>', 'also write the true factors, as JSON')
  .option('--json', 'print the result as JSON')
  .action(writeSimulation);
