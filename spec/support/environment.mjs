// libxml2-wasm is an ES module with top-level await, which Jest cannot load inside its sandbox.
import { TestEnvironment } from "jest-environment-node";
import * as libxml2 from "libxml2-wasm";

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.libxml2 = libxml2;
  }
}
