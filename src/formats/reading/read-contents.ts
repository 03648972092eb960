import { collectLong, collectWide, type Contents } from './cells/collect';
import type { ReadOptions } from './options';
import type { Source } from './source/source';
import { resolveChosen } from './structure/chosen-fields';
import { DataLines } from './structure/data-lines';
import { findFrame, isBlank } from './structure/frame';
import { guessLayout, isPairList } from './structure/layout';
import { listFields } from './structure/list-fields';
import { guessTriple, longFields } from './structure/long-fields';
import { type Profile, Profiler } from './structure/profile';
import { wideFields } from './structure/wide-fields';
import type { FileRecord, OnProgress } from './types';
import { blanksMatter } from './values/meanings';

/** Works out the structure of a table or a list, and collects its cells. */
export async function readContents(
  source: Source,
  sample: FileRecord[],
  options: ReadOptions,
  onProgress: OnProgress,
): Promise<Contents> {
  const { delimiter } = source.format;
  const frame = findFrame(sample, options.header, delimiter);
  const chosen = resolveChosen(options, frame.names);
  const body = new DataLines(frame, 'long', delimiter)
    .select(sample)
    .filter((record) => !isBlank(record));
  const profiles = new Profiler(frame.names).add(body).profiles();
  const triple = guessTriple(profiles, chosen, body.length);
  const isList = !chosen.values && (options.undirected || isPairList(profiles));
  const guess = guessLayout(triple, chosen, body);
  const layout = options.layout ?? (isList ? 'list' : guess.layout);

  const newLines = (): DataLines => new DataLines(frame, layout, delimiter);
  const dataFrom = (lines: DataLines, from: number, to: number): AsyncIterable<FileRecord[]> =>
    selectData(
      source.records((share) => onProgress(from + share * (to - from))),
      lines,
    );

  const lines = newLines();
  let roles, collected;
  if (layout !== 'wide') {
    roles = layout === 'long' ? longFields(profiles, chosen, triple) : listFields(profiles, chosen);
    collected = await collectLong(dataFrom(lines, 0, 1), roles.fields);
  } else {
    // A sparse column may show what it holds only far down, so the sample is not enough.
    const whole = await profileAll(dataFrom(newLines(), 0, 0.5), frame.names);
    roles = wideFields(whole, chosen, { sample: body, header: frame.header }, options);
    collected = await collectWide(dataFrom(lines, 0.5, 1), roles.fields, blanksMatter(options));
  }

  const warnings = [...lines.warnings(), ...roles.warnings, ...collected.warnings];
  if (guess.isDoubtful && !options.layout && !isList) {
    warnings.unshift(
      `This table could be long or wide, and was read as ${layout}. ` +
        'If that is wrong, set the layout (--layout).',
    );
  }
  const skippedLines = [...lines.skipped, ...collected.emptyLines].sort((a, b) => a - b);
  const { header, firstDataLine } = frame;
  return {
    ...collected,
    warnings,
    structure: { layout, header, fields: roles.fields, firstDataLine, skippedLines },
  };
}

async function* selectData(
  batches: AsyncIterable<FileRecord[]>,
  lines: DataLines,
): AsyncGenerator<FileRecord[]> {
  for await (const batch of batches) yield lines.select(batch);
}

async function profileAll(
  batches: AsyncIterable<FileRecord[]>,
  names: string[],
): Promise<Profile[]> {
  const profiler = new Profiler(names);
  for await (const batch of batches) profiler.add(batch);
  return profiler.profiles();
}
