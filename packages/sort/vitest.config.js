export default { test: { testTimeout: 400_000, maxWorkers: 2 } };
