export default { test: { testTimeout: 480_000, expect: { poll: { timeout: 120_000, interval: 100 } }, maxWorkers: 2 } };
