import { randomBottleneckMoments } from 'lbap';

export interface Spread {
  mean: number;
  deviation: number;
}

export function predictedSpread(size: number): Spread {
  const { mean, variance } = randomBottleneckMoments(size);
  return { mean, deviation: Math.sqrt(variance) };
}

/** A sample's mean and standard deviation, once it has two values. */
export function sampleSpread(values: number[]): Spread | undefined {
  if (values.length < 2) return undefined;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / (values.length - 1)) };
}
