declare module '*.wgsl?raw' {
  const source: string;
  export default source;
}

declare module '*?wasm' {
  const hex: string;
  export default hex;
}
