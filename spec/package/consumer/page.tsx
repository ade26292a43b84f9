import { serialize, type Child } from "xmlw";

const Item = ({ id, children }: { id: number; children?: Child }) => <a:item a:id={id}>{children}</a:item>;

const list = (
  <list xmlns:a="urn:a" key="k">
    <>
      <Item id={1}>x &amp; y</Item>
      <Item id={2} />
    </>
  </list>
);

console.log(serialize(list, { prologue: false, indent: false }));
