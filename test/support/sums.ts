// Works out the sums in a line of TeX from its figures as they are written.
import { oracleProbability } from '../oracle/links';

function toJavaScript(side) {
  return side
    .replace(/\\text\{\w+: \}|\\left|\\right|\\!|\\,/g, '')
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, '(($1) / ($2))')
    .replaceAll('\\cdot', '*')
    .replaceAll('^', '**')
    .replace(/\\log F\((.*)\)/, 'Math.log(F($1))');
}

const ONLY_NUMBERS = /^([-+*/(). \d]|F|Math\.log)+$/;

/** For a line that ends in "figures = result": how far off the result is, in its own last place. */
export function slipIn(tex, link = 'probit') {
  const [working, result] = tex.split(' = ').slice(-2);
  const expression = toJavaScript(working);
  if (result === undefined || !ONLY_NUMBERS.test(expression)) return undefined;
  const F = (z) => oracleProbability(z, { link, sigma: 1 });
  const value = new Function('F', `return ${expression}`)(F);
  return Math.abs(value - Number(result)) * 10 ** (result.split('.')[1]?.length ?? 0);
}
