import fc from "fast-check";

const { XMLW_SEED = "20261220", XMLW_RUNS = "300" } = process.env;

fc.configureGlobal({ numRuns: Number(XMLW_RUNS), ...(XMLW_SEED !== "random" && { seed: Number(XMLW_SEED) }) });
