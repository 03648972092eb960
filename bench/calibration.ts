// The whole study of how often Bayes's 90% intervals cover the truth, by what the fit warned of.
import { groups, median } from 'd3-array';
import { judgeIntervals, studyDesigns } from '../test/support/calibration';

const DESIGNS = 600;

export function benchCalibration(): void {
  const results = studyDesigns(DESIGNS).map((design) => judgeIntervals(design));
  const causeOf = ({ warnings }): string =>
    warnings[0]?.replace(/\d+/g, 'N').slice(0, 44) ?? 'No warning';
  const percent = (share: number): number => Math.round(100 * share);
  console.table(
    groups(results, causeOf).map(([warning, own]) => {
      const coverages = own.map(({ coverage }) => coverage);
      return {
        warning,
        tables: own.length,
        'within 85 to 95%': own.filter(({ isCalibrated }) => isCalibrated).length,
        least: percent(Math.min(...coverages)),
        median: percent(median(coverages)),
        most: percent(Math.max(...coverages)),
      };
    }),
  );
}
