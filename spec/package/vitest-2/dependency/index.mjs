export { el } from "xmlw";
