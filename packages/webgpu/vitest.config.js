// SwiftShader compiles on one thread and Deno often waits, so two files at a time suit even two cores.
export default { test: { maxWorkers: 2 } };
