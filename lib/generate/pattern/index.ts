export { PatternError } from "./cursor";
export { translatePattern } from "./translate";
