export interface Adapter {
  name: string;
  isSoftware: boolean;
}

/** The adapter that the library will get in this worker, if there is one. */
export async function findAdapter(): Promise<Adapter | undefined> {
  const adapter = await navigator.gpu
    ?.requestAdapter({ powerPreference: 'high-performance' })
    .catch(() => null);
  if (!adapter) return undefined;
  // Older browsers have no `info`, and have the flag on the adapter itself.
  const {
    vendor = '',
    architecture = '',
    description,
    isFallbackAdapter = Reflect.get(adapter, 'isFallbackAdapter'),
  }: Partial<GPUAdapterInfo> = adapter.info ?? {};
  const name = description || `${vendor} ${architecture}`.trim() || 'unnamed adapter';
  return { name, isSoftware: isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(name) };
}

export function describeAdapter({ name, isSoftware }: Adapter): string {
  return isSoftware ? `${name} (software adapter)` : name;
}
