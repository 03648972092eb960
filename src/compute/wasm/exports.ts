// What the WebAssembly module exports. src/kernels says what each function does.
import type { Kernels } from '../../kernels/compiled';

export type { Kernels };

/** A byte offset into a workspace's memory. */
export type Address = number;

/** Stands for an optional array that is left out. */
export const ABSENT: Address = 0;

/** The kernels that do one share of some work: a chunk of rows, or a numbered part. */
export type PassKernels = Pick<Kernels, Extract<keyof Kernels, `${string}Pass`>>;
