// What the WebAssembly module exports. src/kernels says what each function does.

/** A byte offset into a workspace's memory. */
export type Address = number;

/** Stands for an optional array that is left out. */
export const ABSENT: Address = 0;

/** The kernels that work on one chunk of rows. */
export interface PassKernels {
  thetaPass(chunk: Address, width: number, U: Address, V: Address, thetas: Address): void;
  productsPass(
    chunk: Address,
    width: number,
    S: Address,
    U: Address,
    V: Address,
    rowProducts: Address,
    accumulators: Address,
  ): void;
  lossPass(
    chunk: Address,
    link: Address,
    width: number,
    U: Address,
    V: Address,
    totals: Address,
    slopes: Address,
    curvatures: Address,
    gradientU: Address,
    accumulators: Address,
  ): void;
  denseLossPass(
    chunk: Address,
    link: Address,
    theta: Address,
    totals: Address,
    gradient: Address,
  ): void;
  posteriorPass(
    chunk: Address,
    link: Address,
    rules: Address,
    width: number,
    constantAt: number,
    means: Address,
    moments: Address,
    otherMeans: Address,
    otherMoments: Address,
    prior: Address,
    damping: number,
    work: Address,
    shares: Address,
  ): void;
  cutsPass(
    chunk: Address,
    link: Address,
    width: number,
    U: Address,
    V: Address,
    accumulators: Address,
  ): void;
  gaussNewtonPass(
    chunk: Address,
    width: number,
    U: Address,
    V: Address,
    deltaU: Address,
    deltaV: Address,
    weights: Address,
    slopes: Address,
    productU: Address,
    accumulators: Address,
  ): void;
}

export interface Kernels extends PassKernels {
  chunkBytes(): number;
  describeChunk(
    chunk: Address,
    index: number,
    firstRow: number,
    endRow: number,
    columns: number,
    rowStarts: Address,
    columnIndices: Address,
    levels: Address,
    scratch: Address,
  ): void;
  linkBytes(): number;
  describeLink(
    link: Address,
    sigma: number,
    reach: number,
    piecesPerUnit: number,
    varianceWeight: number,
    isProbit: boolean,
    losses: Address,
    curvatures: Address,
    roots: Address,
    levelCount: number,
    edges: Address,
  ): void;
  hellingerSum(linkP: Address, p: Address, linkQ: Address, q: Address, count: number): number;
  dot(x: Address, y: Address, length: number): number;
  combine(out: Address, a: number, x: Address, b: number, y: Address, length: number): void;
  multiplyElements(x: Address, y: Address, length: number): void;
  sumRows(out: Address, A: Address, rows: number, columns: number): void;
  predictiveScores(
    means: Address,
    secondMoments: Address,
    cut: number,
    share: number,
    length: number,
  ): void;
  largestMagnitude(x: Address, length: number): number;
  invertLikelihoods(likelihoods: Address, count: number): number;
  barrierInPlace(thetas: Address, count: number, alpha: number): number;
  posteriorWork(width: number): number;
  packOuterProducts(blocks: Address, X: Address, rows: number, width: number): void;
  factorBlocks(blocks: Address, rows: number, width: number, shift: number, share: number): void;
  solveBlocks(blocks: Address, X: Address, rows: number, width: number): void;
  symmetricMultiply(out: Address, A: Address, stride: number, x: Address, size: number): void;
  symmetricUpdate(A: Address, stride: number, x: Address, y: Address, size: number): void;
  transpose(out: Address, A: Address, rows: number, columns: number): void;
  multiply(
    out: Address,
    A: Address,
    aRowStride: number,
    aInnerStride: number,
    B: Address,
    bInnerStride: number,
    bColumnStride: number,
    rows: number,
    inner: number,
    columns: number,
    panel: Address,
  ): void;
}
