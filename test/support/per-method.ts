import { METHODS } from './checks.js';

/** One case for each way to search. */
export function perMethod(title, check) {
  return Object.fromEntries(
    Object.entries(METHODS).map(([name, method]) => [
      `${title} (${name})`,
      (backend) => check({ ...backend, ...method }),
    ]),
  );
}
