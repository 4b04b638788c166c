import { FREE, type Matching } from './matching.js';

/** The rows that each column holds in a matching, and the room that it has left. */
export class Seating {
  readonly room: Int32Array;
  /** Column c holds the `rows` from `starts[c]` up to `ends[c]`. A search may use them up. */
  readonly rows: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly capacity: Int32Array;

  constructor(rows: number, cols: number, capacity: Int32Array = new Int32Array(cols).fill(1)) {
    this.capacity = capacity;
    this.room = new Int32Array(cols);
    this.rows = new Int32Array(rows);
    this.starts = new Int32Array(cols);
    this.ends = new Int32Array(cols);
  }

  read({ rowToCol }: Matching): void {
    const { room, rows, starts, ends, capacity } = this;
    room.set(capacity);
    for (let row = 0; row < rowToCol.length; row++) {
      if (rowToCol[row] !== FREE) room[rowToCol[row]]--;
    }
    for (let col = 0, seated = 0; col < room.length; col++) {
      starts[col] = ends[col] = seated;
      seated += capacity[col] - room[col];
    }
    for (let row = 0; row < rowToCol.length; row++) {
      if (rowToCol[row] !== FREE) rows[ends[rowToCol[row]]++] = row;
    }
  }
}
