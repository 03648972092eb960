// Rules for averaging over a Gaussian θ, in the layout that `averageDerivatives` reads.
import { type LinkName, LINKS } from '../../compute/links/links';

type Rule = [node: number, weight: number][];

const THREE_GAUSS_HERMITE_NODES: Rule = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];

/** The trapezoid rule over ±4 deviations. Unlike Gauss-Hermite, it leaves no wide holes. */
function evenlySpaced(count: number): Rule {
  const nodes = Array.from({ length: count }, (_, k) => (8 * k) / (count - 1) - 4);
  const densities = nodes.map((node) => Math.exp(-0.5 * node * node));
  const total = densities.reduce((sum, density) => sum + density);
  return nodes.map((node, k) => [node, densities[k] / total]);
}

/** Three nodes step over the link's bend once the deviation is wider than it, so more take over. */
export function quadratureRules(link: LinkName): Float64Array {
  const { bend } = LINKS[link];
  const rules: [largestDeviation: number, Rule][] = [
    [0.6 * bend, THREE_GAUSS_HERMITE_NODES],
    [1.5 * bend, evenlySpaced(9)],
    [Infinity, evenlySpaced(25)],
  ];
  return Float64Array.from(rules.flatMap(([most, rule]) => [most, rule.length, ...rule.flat()]));
}
