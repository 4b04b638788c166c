/** The name of the adapter that the library gets in this page, with software labelled as such. */
export async function describeAdapter(): Promise<string> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('Chrome offers no WebGPU adapter.');
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const name = [vendor, architecture, description].filter(Boolean).join(' ');
  return isFallbackAdapter ? `${name} (software: its times say nothing about a GPU)` : name;
}
