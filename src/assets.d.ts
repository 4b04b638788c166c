declare module '*.wgsl?raw' {
  const source: string;
  export default source;
}

declare module '*?wasm' {
  export const hex: string;
  /** An instance's exports, under the names that they have in the source. */
  export function nameExports<Exports>(exports: WebAssembly.Exports): Exports;
}
