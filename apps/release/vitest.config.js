export default { test: { testTimeout: 300_000, hookTimeout: 1_200_000 } };
