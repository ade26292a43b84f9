import { fail, XmlError } from "../syntax/error";

/** A recursive function written as a generator: it yields each call that it would make. */
export type Task = Generator<Task, void, void>;

/** Goes down a foreign tree without the call stack, and gives errors the path where they arose. */
export class Descent {
  /** The steps of the current path, such as `item[2]` and `@id`. */
  readonly steps: string[] = [];
  readonly #ancestors = new Set<object>();

  run(task: Task): void {
    const tasks = [task];
    try {
      for (let current; (current = tasks.at(-1));) {
        const next = current.next();
        if (next.done) tasks.pop();
        else tasks.push(next.value);
      }
    } catch (error) {
      if (!(error instanceof XmlError) || error.path !== undefined) throw error;
      throw new XmlError(error.code, error.message, `/${this.steps.join("/")}`);
    }
  }

  /** Runs `task`, which reads `container`, unless that is being read already. */
  *inside(container: object, task: Task): Task {
    if (this.#ancestors.has(container)) fail("CYCLE", "The input contains itself: remove the cycle");
    this.#ancestors.add(container);
    yield task;
    this.#ancestors.delete(container);
  }
}
