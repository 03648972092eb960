// The module's exports. Those that work on one chunk of rows are named as passes.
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
