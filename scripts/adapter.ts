export interface AdapterNote {
  /** Software is labelled as such. */
  name: string;
  isHardware: boolean;
}

/** Describes the adapter that the library gets in this page. */
export async function describeAdapter(): Promise<AdapterNote> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('Chrome offers no WebGPU adapter.');
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const name = [vendor, architecture, description].filter(Boolean).join(' ');
  const label = isFallbackAdapter ? ' (software: its times say nothing about a GPU)' : '';
  return { name: name + label, isHardware: !isFallbackAdapter };
}
