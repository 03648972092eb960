// The module's exports. Their TypeScript types are in compute/wasm/exports.ts.
export { factorBlocks, packOuterProducts, solveBlocks } from './blocks';
export { chunkBytes, describeChunk } from './chunk';
export { multiply, transpose } from './dense';
export { describeLink, hellingerSum, linkBytes } from './link';
export { barrierInPlace, invertLikelihoods } from './logarithms';
export {
  cutsPass,
  denseLossPass,
  gaussNewtonPass,
  lossPass,
  productsPass,
  thetaPass,
} from './passes';
export { posteriorPass, posteriorWork } from './posterior';
export { symmetricMultiply, symmetricUpdate } from './symmetric';
export {
  combine,
  dot,
  largestMagnitude,
  predictiveScores,
  multiplyElements,
  sumRows,
} from './vectors';
