declare module '*.wgsl?raw' {
  const source: string;
  export default source;
}

declare module '*?wasm' {
  const base64: string;
  export default base64;
}
