import { Chunk } from './chunk';
import { Averages } from './averages';
import { averageLevels, averageYesNo } from './expected-loss';
import { Link } from './link';
import { Side } from './side';
import { isFar, prefetch, thetaMoments } from './single-loops';
import { bytesOf } from './singles';

/** What a pass of variational Bayes works on. A chunk's rows are those of `own`. */
@unmanaged
export class HalfSweep {
  averages: Averages;
  link: Link;
  /** Added to every θ of a yes or no. */
  level: f32;
  own: Side;
  other: Side;
  /** Whether the chunk's rows are the table's columns. */
  isTransposed: bool;
  /** `posteriorWork` bytes for each chunk. */
  work: usize;

  /** The mean and the variance of θ, at some of a row's cells. */
  // @inline
  findMoments(
    chunk: Chunk,
    row: i32,
    offsets: usize,
    span: usize,
    means: usize,
    variances: usize,
  ): void {
    const own = this.own;
    const place = own.placeOf(row);
    if (isFar(chunk.columns, own.width)) {
      prefetch(offsets, span, own.width, this.other.means, means);
      prefetch(offsets, span, own.width, this.other.variances, means);
    }
    thetaMoments(
      offsets,
      span,
      own.width,
      own.means + place,
      own.variances + place,
      this.other.means,
      this.other.variances,
      means,
      variances,
    );
  }

  /** Overwrites the means of `count` cells of a row, from its `first`, with their slopes. */
  // @inline
  findDerivatives(
    chunk: Chunk,
    row: i32,
    first: i32,
    count: i32,
    means: usize,
    variances: usize,
    curvatures: usize,
    found: usize,
  ): void {
    const levels = chunk.levelsOf(row) + first;
    if (this.link.levelCount === 2) {
      averageYesNo(this.averages, this.level, levels, count, means, variances, curvatures, found);
      return;
    }
    const columns = chunk.columnsOf(row) + bytesOf(first);
    const onlyColumn = this.isTransposed ? row : -1;
    averageLevels(
      this.averages,
      this.link,
      levels,
      columns,
      onlyColumn,
      count,
      means,
      variances,
      curvatures,
      found,
    );
  }
}

export function halfSweepBytes(): i32 {
  return offsetof<HalfSweep>() as i32;
}

export function describeHalfSweep(
  half: HalfSweep,
  averages: Averages,
  link: Link,
  level: f32,
  own: Side,
  other: Side,
  isTransposed: bool,
  work: usize,
): void {
  half.averages = averages;
  half.link = link;
  half.level = level;
  half.own = own;
  half.other = other;
  half.isTransposed = isTransposed;
  half.work = work;
}
