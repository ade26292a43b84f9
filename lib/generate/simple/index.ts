export { SimpleTypeError } from "./error";
export { inputsOf, type Input } from "./inputs";
export { literalOf } from "./literals";
export { listOfItems, restrict, type FacetSource } from "./restrict";
export { describeFacets } from "./summary";
