export { base64, hex, type Bytes } from "./bytes";
export { date, dateTime, time, type TimeOptions } from "./dates";
export { decimal, type DecimalValue } from "./decimal";
