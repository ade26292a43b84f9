// Times several workers, each in a process of its own. They take short turns, so that a drift of the machine meets all alike.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** One collection can take longer than a run, so each worker makes many runs, and all of them count. */
const ENOUGH = { runs: 20, ms: 2500 };
/** By now a slow worker has had many collections, however few its runs. */
const PLENTY_MS = 8000;

class Worker {
  runs = 0;
  ms = 0;

  constructor({ command, args, env }) {
    this.process = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
    this.lines = createInterface(this.process.stdout)[Symbol.asyncIterator]();
  }

  /** How near it is to having been timed enough, from 0 to 1 and beyond. */
  get progress() {
    return Math.max(Math.min(this.runs / ENOUGH.runs, this.ms / ENOUGH.ms), this.ms / PLENTY_MS);
  }

  async nextReport() {
    const { value, done } = await this.lines.next();
    if (done) throw new Error(`${this.process.spawnargs.join(" ")} has ended early`);
    return JSON.parse(value);
  }

  async takeTurn() {
    this.process.stdin.write("!");
    const { runs, ms } = await this.nextReport();
    this.runs += runs;
    this.ms += ms;
  }
}

/** For each command, what it reports of its first run, and the mean `ms` of its later ones. */
export async function timeInTurns(commands) {
  const [workers, firstRuns] = [[], []];
  try {
    for (const command of commands) {
      workers.push(new Worker(command));
      firstRuns.push(await workers.at(-1).nextReport());
    }
    for (;;) {
      const [furthestBehind] = workers.toSorted((a, b) => a.progress - b.progress);
      if (furthestBehind.progress >= 1) break;
      await furthestBehind.takeTurn();
    }
    return workers.map(({ runs, ms }, i) => ({ ...firstRuns[i], ms: ms / runs }));
  } finally {
    for (const worker of workers) worker.process.stdin.end();
  }
}
