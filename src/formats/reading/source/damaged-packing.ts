import { InputError } from '../../../base/errors';

export function damagedPacking(format: 'gzip' | 'zip', cause?: unknown): InputError {
  return new InputError(
    `This ${format} file is damaged, cut short or locked. ` +
      'Fetch it again, or unpack it yourself and load the table inside.',
    { cause },
  );
}
