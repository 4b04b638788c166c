/** A list of pairs: the i-th is (`rows[i]`, `cols[i]`). */
export interface Pairs {
  readonly rows: Int32Array;
  readonly cols: Int32Array;
}

export interface CostedPairs extends Pairs {
  readonly costs: Float64Array;
}
