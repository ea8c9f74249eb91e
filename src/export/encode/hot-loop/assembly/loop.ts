// The hot loop: from a block of a page to OTLP records, 16 bytes at a time. It is AssemblyScript, which
// `npm run bundle` compiles to WebAssembly. fast-path.ts runs its passes, and judges the lines that they flag.
export { splitLines, nextFlagged } from './lines';
export { flagOpenings, flagLiterals, flagShortLiterals, flagBase64 } from './search';
export { encode } from './records';
