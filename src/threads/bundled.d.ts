/** A module and its imports as one script. The plugins are in scripts/. */
declare module '*?bundled' {
  const source: string;
  export default source;
}

/** An AssemblyScript module, as WebAssembly in base64. */
declare module '*?assemblyscript' {
  const base64: string;
  export default base64;
}
