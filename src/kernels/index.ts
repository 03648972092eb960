// The module's exports. Those that work on one chunk of rows are named as passes.
export { factorBlocks, packOuterProducts, solveBlocks } from './blocks';
export { chunkBytes, describeChunk } from './chunk';
export { multiply, transpose } from './dense';
export { averagesBytes, describeAverages } from './averages';
export { describeHalfSweep, halfSweepBytes } from './half-sweep';
export { describeLink, hellingerSum, linkBytes } from './link';
export { barrierInPlace, invertLikelihoods } from './logarithms';
export { marginalScores } from './marginal';
export {
  cutsPass,
  denseLossPass,
  gaussNewtonPass,
  lossPass,
  productsPass,
  thetaPass,
} from './passes';
export { posteriorPass, posteriorWork, singleProductsPass, slopesPass } from './posterior';
export { priorCurvaturePass, priorMovePass, priorSlopesPass } from './prior';
export { describeSide, sideBytes } from './side';
export { symmetricMultiply, symmetricUpdate } from './symmetric';
export { combine, dot, largestMagnitude, multiplyElements } from './vectors';
