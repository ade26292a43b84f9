import { toArray } from "../model/list";
import { Flag, type ElementData, type Item, type NodeData } from "../model/nodes";
import { escape } from "./escape";
import type { Frame } from "./frame";
import { CHUNK_SIZE, flatten } from "./strings";
import { appendEmptyElement, appendStartTag } from "./tags";
import type { SelfWriting, Writer } from "./writer";

/**
 * The one walk behind every kind of output. It keeps its own stack, so it can pause after any node
 * and go as deep as memory allows. A chunk never ends inside a node's text.
 */
export function* walk(node: NodeData, writer: Writer): Generator<string, void> {
  const { scope, settings } = writer;
  const { indent, newline, prologue } = settings;
  const lines: string[] = [];

  const enter = (parent: Frame | undefined, element: ElementData | undefined, items: Item[], flags: number): Frame => {
    const depth = parent ? parent.depth + 1 : 0;
    const isLaidOut =
      indent !== undefined && parent?.line !== "" && !(flags & (Flag.Compact | Flag.ExactText | Flag.PreserveSpace));
    const line = isLaidOut ? (lines[depth] ??= newline + indent.repeat(depth)) : "";
    const mark = scope.undo.length;
    return (writer.frame = {
      parent,
      element,
      depth,
      mark,
      line,
      items,
      cursor: 0,
      tagName: undefined,
      feeder: undefined,
    });
  };

  const isContainer = node.kind === "document" || node.kind === "fragment";
  const top = toArray<Item>(isContainer ? node.childList : (node as Item));
  let frame = enter(undefined, undefined, top, node.kind === "element" ? 0 : node.flags);
  let out = prologue;
  let isFirst = !prologue;

  for (;;) {
    if (out.length > CHUNK_SIZE || writer.waiting) {
      yield flatten(out);
      out = "";
    }
    const { parent, element, items, line, tagName } = frame;
    if (frame.cursor === items.length) {
      if (frame.feeder?.refill()) continue;
      if (!parent) break;
      if (!tagName) out = appendEmptyElement(out, element as ElementData, writer);
      else out = out + (line && parent.line) + tagName.endTag;
      scope.restore(frame.mark);
      frame = writer.frame = parent;
      continue;
    }

    const item = items[frame.cursor] as Item;
    // A lazy node may bring nothing, so it opens no start tag and no line itself.
    if ((item as Partial<NodeData>).kind !== "lazy") {
      if (element && !tagName) {
        out = appendStartTag(out, element, writer, ">", items);
        frame.tagName = writer.tagName;
      }
      if (line && !isFirst) out += line;
      isFirst = false;
    }
    frame.cursor++;

    if (typeof item === "string") {
      out += escape(item, writer);
    } else if (item.kind !== "element") {
      out += (item as unknown as SelfWriting).write(writer);
    } else if (typeof item.childList === "object") {
      frame = enter(frame, item, toArray(item.childList), item.flags);
    } else {
      // Most elements are empty or hold one string, and need no frame.
      const mark = scope.undo.length;
      const text = item.childList;
      out = text
        ? appendStartTag(out, item, writer, ">") + escape(text, writer) + writer.tagName.endTag
        : appendEmptyElement(out, item, writer);
      scope.restore(mark);
    }
  }
  yield settings.finalNewline ? out + newline : out;
}
