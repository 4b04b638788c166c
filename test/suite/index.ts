/* Cases that run on both back ends. Each takes the options that choose the back end. */
import { adaptedFormCases } from './adapted-forms.js';
import { controlCases } from './control.js';
import { errorCases } from './errors.js';
import { exampleCases } from './examples.js';
import { formCases } from './forms.js';
import { pointCases } from './points.js';
import { propertyCases } from './properties.js';
import { termCases } from './terms.js';
import { tieBreakCases } from './tie-breaks.js';

export const SUITE = {
  ...exampleCases,
  ...propertyCases,
  ...formCases,
  ...adaptedFormCases,
  ...pointCases,
  ...termCases,
  ...tieBreakCases,
  ...errorCases,
  ...controlCases,
};
