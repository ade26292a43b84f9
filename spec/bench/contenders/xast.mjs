import { toXml } from "xast-util-to-xml";
import { x } from "xastscript";
import { documents } from "./hyperscript.mjs";

const build = documents(x);

export const sitemap = (data) => toXml(build.sitemap(data));
export const sheet = (data) => toXml(build.sheet(data));
export const feed = (data) => toXml(build.feed(data));
// It cannot indent, so it does less work here than the others.
export const invoice = (data) => toXml(build.invoice(data));
export const catalog = (data) => toXml(build.catalog(data));
export const message = (data) => toXml(build.message(data));
export const order = (data) => toXml(build.order(data));
