import { FREE, type Matching } from './matching.js';

/** The rows that each column holds in a matching, and the room that it has left. */
export class Seating {
  readonly room: Int32Array;
  private readonly capacity: Int32Array | undefined;
  /** Each column's rows form a chain, which ends in `FREE`. */
  private readonly firstRows: Int32Array;
  private readonly nextRows: Int32Array;

  constructor(rows: number, cols: number, capacity?: Int32Array) {
    this.capacity = capacity;
    this.room = new Int32Array(cols);
    this.firstRows = new Int32Array(cols);
    this.nextRows = new Int32Array(rows);
  }

  read({ rowToCol }: Matching): void {
    const { room, firstRows, nextRows, capacity } = this;
    if (capacity) room.set(capacity);
    else room.fill(1);
    firstRows.fill(FREE);
    for (let row = rowToCol.length - 1; row >= 0; row--) {
      const col = rowToCol[row];
      if (col === FREE) continue;
      room[col]--;
      nextRows[row] = firstRows[col];
      firstRows[col] = row;
    }
  }

  firstIn(col: number): number {
    return this.firstRows[col];
  }

  after(row: number): number {
    return this.nextRows[row];
  }

  /** Takes a column's first row off its chain. The matching and the room stay as they are. */
  dropFirst(col: number): void {
    this.firstRows[col] = this.nextRows[this.firstRows[col]];
  }
}
