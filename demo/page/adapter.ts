export interface Adapter {
  name: string;
  isSoftware: boolean;
}

/** With a faulty driver the request may never settle, and the page must still start. */
const PATIENCE_MS = 30_000;

/** The adapter that the library will get in this worker, if there is one. */
export async function findAdapter(): Promise<Adapter | undefined> {
  const adapter = await Promise.race([
    navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null),
    new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null)),
  ]);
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
