/** How many inputs each fuzz target tries. Raise FUZZ_RUNS, and vary SEED, for a longer search. */
export const runs = Number(process.env.FUZZ_RUNS ?? 200)
