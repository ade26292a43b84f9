// Random schemas, with libxml2 as the judge both ways: what it accepts is never refused, and all else is.
import { serialize } from "xmlw";
import { parse } from "xmlw/parse";
import { validate } from "xmlw/schema";
import { toXml } from "./instances";
import { mutatedData, mutatedTree, withShuffledKeys, withSources } from "./mutations";
import { forInstances, meaningOf, unlessInvalid } from "./trials";

test("valid data is written as the document that it stands for", () => {
  forInstances(["invalid", "valid"], ({ node, data, Root, complaintAbout, random, trying, count }) => {
    if (data === undefined) return;
    const write = () => serialize(Root(trying(withShuffledKeys(data, random))));
    if (complaintAbout(toXml(node))) {
      expect(unlessInvalid(write)).toBeUndefined();
      count("invalid");
      return;
    }
    const xml = write();
    expect(complaintAbout(xml)).toBeUndefined();
    expect(meaningOf(xml)).toEqual(meaningOf(toXml(node)));
    count("valid");
  });
});

test("a valid document is read, and written again from shuffled keys or lazy sources", () => {
  forInstances(["valid"], ({ node, Root, complaintAbout, random, trying, count }) => {
    const original = trying(toXml(node));
    if (complaintAbout(original)) return;
    const data = Root.read(parse(original));
    for (const xml of [serialize(Root(withShuffledKeys(data, random))), serialize(Root(withSources(data)))]) {
      expect(complaintAbout(xml)).toBeUndefined();
      expect(meaningOf(xml)).toEqual(meaningOf(original));
    }
    expect(meaningOf(serialize(Root(Root.read(Root(data)))))).toEqual(meaningOf(original));
    count("valid");
  });
});

test("a changed document is read, and has no faults, if it is still valid and only then", () => {
  forInstances(["invalid", "valid"], ({ node, files, Root, complaintAbout, random, trying, count }) => {
    // After a wildcard that repeats, libxml2 takes elements again that belong before it.
    if (/<xs:any [^>]*unbounded/.test(Object.values(files).join())) return;
    for (let i = 0; i < 8; i++) {
      const xml = trying(toXml(mutatedTree(node, random)));
      const read = () => Root.read(parse(xml));
      const complaint = complaintAbout(xml);
      // libxml2 compares an element's fixed value as text, where the specification compares values.
      if (complaint?.includes("does not match the fixed value constraint")) continue;
      expect({ complaint, isValid: validate(Root, xml).length === 0 }).toEqual({ complaint, isValid: !complaint });
      if (complaint) expect({ complaint, data: unlessInvalid(read) }).toEqual({ complaint });
      else expect(complaintAbout(serialize(Root(read())))).toBeUndefined();
      count(complaint ? "invalid" : "valid");
    }
  });
});

test("changed data gives a valid document or INVALID_DATA", () => {
  forInstances(["refused", "written"], ({ node, Root, complaintAbout, random, trying, count }) => {
    if (complaintAbout(toXml(node))) return;
    const valid = Root.read(parse(trying(toXml(node))));
    for (let i = 0; i < 8; i++) {
      const data = trying(mutatedData(valid, random));
      const xml = unlessInvalid(() => serialize(Root(random.chance(25) ? withSources(data) : data)));
      if (xml) expect(complaintAbout(xml)).toBeUndefined();
      count(xml ? "written" : "refused");
    }
  });
});
