/** Calls `action` with a function that gives libxml2's complaint about a document, unless it refuses main.xsd. */
export function withJudge(files, action) {
  const { XmlBufferInputProvider, XmlDocument, XmlValidateError, XsdValidator } = globalThis.libxml2;
  const buffers = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
  globalThis.libxml2.xmlRegisterInputProvider(new XmlBufferInputProvider(buffers));
  let schema;
  let validator;
  try {
    schema = XmlDocument.fromString(files["main.xsd"], { url: "main.xsd" });
    validator = XsdValidator.fromDoc(schema);
  } catch {
    schema?.dispose();
    return;
  } finally {
    globalThis.libxml2.xmlCleanupInputProvider();
  }
  const complaintAbout = (xml) => {
    const document = XmlDocument.fromString(xml);
    try {
      validator.validate(document);
    } catch (error) {
      if (error instanceof XmlValidateError) return error.message;
      throw error;
    } finally {
      document.dispose();
    }
  };
  try {
    action(complaintAbout);
  } finally {
    validator.dispose();
    schema.dispose();
  }
}
