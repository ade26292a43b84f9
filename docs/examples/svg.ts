// An SVG bar chart, with a decoration shared through .pipe().
import { namespace, serialize, type XmlElement } from "xmlw";

const svg = namespace("http://www.w3.org/2000/svg");

const rainfall = [
  { month: "Apr", mm: 46 },
  { month: "May", mm: 79 },
  { month: "Jun", mm: 98 },
  { month: "Jul", mm: 112 },
];

const label = (element: XmlElement) => element.attrs({ "text-anchor": "middle", "font-size": 12 });

const bar = ({ month, mm }: (typeof rainfall)[number], i: number) =>
  svg
    .el("g")
    .attr("transform", `translate(${10 + i * 50} 0)`)
    .child(
      svg.el("rect").attrs({ y: 130 - mm, width: 40, height: mm, fill: "#2b6cb0" }),
      svg.tag("text", month).attrs({ x: 20, y: 145 }).pipe(label),
    );

export const chart = serialize(
  svg
    .el("svg")
    .attrs({ viewBox: "0 0 210 150", width: 210, height: 150 })
    .child(svg.tag("title", "Rainfall in mm"), rainfall.map(bar)),
  { prologue: false },
);
