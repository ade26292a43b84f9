import { join } from "node:path";
import { typeErrorsIn } from "../support/compiler";

test("a program that uses every released name and type compiles", () => {
  expect(typeErrorsIn(join(__dirname, "every-name.tsx"))).toBe("");
});
