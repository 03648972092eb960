// One side of a table: its rows, or its columns. A graph has the same ids on both.

/** Plain data, so that it can pass between threads. */
export interface Axis {
  /** As the user wrote them, each once. */
  ids: string[];
}

export function numberedAxis(prefix: string, length: number): Axis {
  return { ids: Array.from({ length }, (_, index) => `${prefix}${index + 1}`) };
}

/** Finds the places of ids. Those of the axis keep theirs, and new ones follow. */
export class AxisIndex {
  private readonly places: Map<string, number>;

  constructor({ ids }: Axis) {
    this.places = new Map(ids.map((id, place) => [id, place]));
  }

  /** The axis, with any ids that have been added. */
  get axis(): Axis {
    return { ids: [...this.places.keys()] };
  }

  find(id: string): number | undefined {
    return this.places.get(id);
  }

  findOrAdd(id: string): number {
    const place = this.places.get(id) ?? this.places.size;
    this.places.set(id, place);
    return place;
  }
}
