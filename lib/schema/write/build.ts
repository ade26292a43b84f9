import { assemble } from "../../builders/assemble";
import { el, type XmlElement } from "../../builders/element";
import type { Value } from "../../builders/values";
import type { QName } from "../../model/name";
import { XML_URI } from "../../syntax/names";
import type { RootContext } from "../place";
import { Draft, type Job } from "./draft";
import { fill } from "./element";
import { Revisits } from "./revisits";

const COMPACT = { compact: true };

/** The element for a root's data. */
export function buildRoot(root: RootContext, data: unknown): XmlElement {
  const job: Job = {
    ...root,
    elementUris: new Set(),
    prefixedUris: new Set(),
    scope: (prefix) => (prefix === "" ? root.defaultUri : root.model.uris.get(prefix)),
    build,
  };
  return build(new Draft(job, undefined, root.declaration, 0, data));
}

/** Builds depth first, with the drafts' links to their parents for a stack. */
function build(top: Draft): XmlElement {
  const revisits = new Revisits();
  let draft = top;
  fill(draft);
  for (;;) {
    if (draft.finished < draft.children.length) {
      const child = draft.children[draft.finished];
      const known = child instanceof Draft ? revisits.enter(child) : child;
      if (child instanceof Draft && known === undefined) {
        fill(child);
        draft = child;
      } else {
        draft.children[draft.finished++] = known;
      }
      continue;
    }
    const element = finish(draft);
    if (draft === top || !draft.parent) return element;
    revisits.leave(draft, element);
    draft = draft.parent;
    draft.children[draft.finished++] = element;
  }
}

function finish(draft: Draft): XmlElement {
  const { name } = draft.declaration;
  draft.root.elementUris.add(name.uri);
  let element = draft.parent
    ? assemble(name.checked, draft.attributes, draft.children, draft.isCompact ? COMPACT : undefined)
    : finishRoot(draft);
  if (draft.listPrefixes) for (const [uri, prefix] of draft.listPrefixes) element = element.xmlns(prefix, uri);
  return draft.clearsDefault ? element.xmlns("") : element;
}

/** Uses `.xmlns()`, so that a document around the root that has these declarations does not get them twice. */
function finishRoot({ root: job, declaration, attributes, children, isCompact, clearsDefault }: Draft): XmlElement {
  const defaultUri = clearsDefault ? "" : job.defaultUri;
  let element = el(declaration.name.qname);
  if (defaultUri) element = element.xmlns(defaultUri);
  for (const [prefix, uri] of job.model.uris) {
    const isUsed = job.prefixedUris.has(uri) || (job.elementUris.has(uri) && uri !== defaultUri);
    if (isUsed && uri !== XML_URI) element = element.xmlns(prefix, uri);
  }
  for (let i = 0; i < attributes.length; i += 2) {
    element = element.attr(attributes[i] as QName, attributes[i + 1] as Value);
  }
  element = element.child(children as XmlElement[]);
  return isCompact ? element.compact() : element;
}
