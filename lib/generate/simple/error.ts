/** A simple type that XML Schema does not allow. The caller knows the file and line. */
export class SimpleTypeError extends Error {
  constructor(
    message: string,
    /** Which of the restriction's facets is at fault, if one is. */
    readonly facet?: number,
  ) {
    super(message);
  }
}
