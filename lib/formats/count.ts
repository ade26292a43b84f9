/** Whether the value is a whole number from 0 to `max`. */
export function isCountUpTo(max: number, value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= max;
}
