/** Why a solution fails, if it does. */
export type Fault = string | undefined;

export const isIndex = (value: unknown, count: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
