export { fromDom, type DomNode } from "./from-dom";
export { fromObject } from "./from-object";
