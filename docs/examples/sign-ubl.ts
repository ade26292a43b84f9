// Signs a UBL document, such as an invoice. Its schema allows a signature only deep inside an extension.
import { namespace, type XmlElement } from "xmlw";
import { sign, type Signer } from "./sign";

const ext = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonExtensionComponents-2");
const sig = namespace("urn:oasis:names:specification:ubl:schema:xsd:CommonSignatureComponents-2");
const sac = namespace("urn:oasis:names:specification:ubl:schema:xsd:SignatureAggregateComponents-2");

const placeForSignature = ext
  .el("UBLExtension")
  .child(ext.el("ExtensionContent").child(sig.el("UBLDocumentSignatures").child(sac.el("SignatureInformation"))));

/** The extensions are the root's first child. */
const withExtension = (root: XmlElement, extension: XmlElement) =>
  root.find(ext.name("UBLExtensions"))
    ? root.replace(ext.name("UBLExtensions"), (extensions) => extensions.child(extension))
    : root.withChildren(ext.el("UBLExtensions").xmlns("ext", ext).child(extension), root.children);

/** Gives the signed XML. The elements around the signature are signed too, so they go in first. */
export function signUbl(root: XmlElement, signer: Signer): string {
  return sign(withExtension(root, placeForSignature), signer, "//*[local-name()='SignatureInformation'][not(*)]");
}
