/** https://www.w3.org/TR/xml/#NT-Char */
export function isChar(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code > 0xdfff && code < 0xfffe) || code > 0xffff;
}

/** Legal in XML 1.1, but only as a reference. https://www.w3.org/TR/xml11/#NT-RestrictedChar */
export function isRestrictedChar(code: number): boolean {
  return code < 0x20 ? code > 0 && !isChar(code) : code > 0x7e && code < 0xa0 && code !== 0x85;
}

/** What may stand between `<!--` and `-->`. https://www.w3.org/TR/xml/#NT-Comment */
export function isCommentText(text: string): boolean {
  return !/--|-$/.test(text);
}

/** A parser takes leading whitespace for the separator and drops it. https://www.w3.org/TR/xml/#NT-PI */
export function isPiData(text: string): boolean {
  return !/\?>|^[ \t\r\n]/.test(text);
}

/** Has no escapes, so one kind of quote must stay free. https://www.w3.org/TR/xml/#NT-SystemLiteral */
export function isSystemLiteral(text: string): boolean {
  return !(text.includes('"') && text.includes("'"));
}

/** https://www.w3.org/TR/xml/#NT-PubidLiteral */
export function isPubidLiteral(text: string): boolean {
  return /^[ \r\n\w'()+,./:=?;!*#@$%-]*$/.test(text);
}
