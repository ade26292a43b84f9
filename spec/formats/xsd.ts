import { validate } from "../schema/simple/support";

/** Whether libxml2 takes the text as a value of the built-in XSD type. */
export function isValidAs(type, text) {
  const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="v" type="${type}"/></schema>`;
  const [verdict] = validate(schema, [`<v>${text}</v>`]);
  return verdict;
}
