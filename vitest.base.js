// A time limit is there to end a hang. On a busy machine any test or hook may take many times its usual seconds.
export const limits = { testTimeout: 400_000, hookTimeout: 400_000 };
