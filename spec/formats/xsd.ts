/** Whether libxml2 takes the text as a value of the built-in XSD type. */
export function isValidAs(type, text) {
  const { XmlDocument, XmlValidateError, XsdValidator } = globalThis.libxml2;
  const schema = XmlDocument.fromString(
    `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="v" type="${type}"/></schema>`,
  );
  const validator = XsdValidator.fromDoc(schema);
  const document = XmlDocument.fromString(`<v>${text}</v>`);
  try {
    validator.validate(document);
    return true;
  } catch (error) {
    if (error instanceof XmlValidateError) return false;
    throw error;
  } finally {
    for (const held of [document, validator, schema]) held.dispose();
  }
}
