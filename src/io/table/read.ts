import type { Parsed } from '../parsed.js';
import type { Reading } from '../reading.js';
import { withAnyHeader, withPlainHeader } from '../roles/header.js';
import { findMatrixRoles } from '../roles/matrix.js';
import { findPairRoles, mayListPairs } from '../roles/pairs.js';
import { findPointRoles } from '../roles/points.js';
import type { Source } from '../sources/source.js';
import { Grid } from './grid.js';
import { readLongForm } from './long-form.js';
import { readMatrix, readPointRows } from './matrix.js';

/** Makes a table of any source, gives its columns their roles, and reads them. */
export function readTable(source: Source, reading: Reading): Parsed {
  const grid = new Grid(source, reading);
  if (reading.subject === 'costs' && mayListPairs(grid, reading)) {
    const table = withPlainHeader(grid, reading);
    const roles = findPairRoles(table, reading);
    if (roles) return readLongForm(table, roles, reading);
  }
  const { table, labels } = withAnyHeader(grid, reading);
  table.checkIgnored();
  if (table.height === 0 || table.columns.length === 0) throw table.noNumbersError();
  return reading.subject === 'costs'
    ? readMatrix(table, findMatrixRoles(table, labels, reading), reading)
    : readPointRows(table, findPointRoles(table, labels, reading), reading);
}
